"""From a study to a solver and back. No Qt."""
