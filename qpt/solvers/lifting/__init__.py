"""Value iteration: progress measures, the lift and the lift orders."""
