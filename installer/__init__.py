"""Building the self-contained bundle, and each system's installers from it."""
