"""Overview: a game of any size as its components, or its regions and attractor layers."""
