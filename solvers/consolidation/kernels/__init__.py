"""The compiled inner loops of the load search and of the route generation."""
