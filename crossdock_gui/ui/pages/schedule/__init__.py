"""The schedule page: the doors over time, and a replay on the floor."""
