"""Value iteration: progress measures, the lift, the lift orders and the trace."""
