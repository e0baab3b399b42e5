"""The compiled inner loops of the doors search."""
