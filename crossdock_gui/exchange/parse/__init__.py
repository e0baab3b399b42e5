"""From the text of a cell or a header to a value, a unit or a meaning."""
