"""From a file to its sheets."""
