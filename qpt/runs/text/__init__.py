"""Runs as lines of text, JSON or CSV, for `qpt trace` and the explorer's downloads."""
