"""The pages of the window: start, data, and one for each planner."""
