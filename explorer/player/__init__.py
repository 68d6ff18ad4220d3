"""Frames for the Explore page: what each step shows and says."""
