"""The run of the paper's algorithm, `qpt-plain`, and the public `Trace` of its lifts."""
