"""The schedule planner: study to problem, plan to tables, and the words for both."""
