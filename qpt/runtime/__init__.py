"""What compiled code stands on: compiling, arrays, time limits and random numbers."""
