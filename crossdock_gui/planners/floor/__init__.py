"""The building, for the Floor page and for every planner that works on it."""
