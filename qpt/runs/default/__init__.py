"""The run of the default solver, `qpt`, replayed from the solver's log."""
