"""Solving a study again and again while one setting, column or option of a method varies."""
