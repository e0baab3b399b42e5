"""Door assignment, with delivery routes or with direct delivery."""
