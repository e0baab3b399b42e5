"""Scenarios: named sets of changes over the base study, kept in its table Scenarios."""
