"""Temporary storage: where pallets wait between their two doors."""
