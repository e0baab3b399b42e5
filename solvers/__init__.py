"""Optimisation only: arrays in, plans out. No Qt, no files, no sheet names."""
