"""The storage planner: where pallets wait."""
