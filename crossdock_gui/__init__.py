"""Crossdock Planner: the study, its files, the planners, the command line and the window."""

__version__ = "0.1.0"
APP_NAME = "Crossdock Planner"
