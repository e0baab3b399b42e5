"""Finding the tables on a sheet, and taking each out as plain columns."""
