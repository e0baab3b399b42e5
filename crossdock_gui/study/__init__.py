"""A study: its tables and settings, their checks, and the study file. No Qt."""
