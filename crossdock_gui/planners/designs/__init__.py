"""Design studies: comparisons of floors, of which one can be applied."""
