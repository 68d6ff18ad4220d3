"""The default solver: value iteration in phases, with small bounds, for both players."""
