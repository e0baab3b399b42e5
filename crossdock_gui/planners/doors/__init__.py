"""The doors planner: which door and route each load takes."""
