"""From a file's tables to the tables of a study."""
