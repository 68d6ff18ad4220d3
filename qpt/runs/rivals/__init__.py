"""The runs of the solvers that the paper compares itself with. Start with `recorded.py`."""
