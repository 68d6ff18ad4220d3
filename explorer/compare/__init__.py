"""Compare: several solvers, or several lift orders, on the same games."""
