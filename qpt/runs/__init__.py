"""Runs: the one way to step through what a solver did."""
