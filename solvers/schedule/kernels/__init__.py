"""The compiled core of the schedule's search."""
