"""The loads planner: from a study to its problem, and from a plan to tables and figures."""
