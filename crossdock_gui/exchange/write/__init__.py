"""Writing workbooks and drawings."""
