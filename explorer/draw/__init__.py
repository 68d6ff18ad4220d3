"""Draw: making or changing the current game, with the mouse or as text."""
