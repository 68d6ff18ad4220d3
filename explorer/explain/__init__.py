"""Explain: why a vertex of the current game is won."""
