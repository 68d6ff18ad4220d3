"""Witnesses, their order and their updates."""
