"""Explore: stepping through a run on the current game."""
