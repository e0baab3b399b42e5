"""Lower bounds on the cost of any door plan."""
