"""Which truck docks at which door, and when."""
