"""The dialog in which a foreign file is mapped to the tables of a study."""
