"""Maps, floors and charts."""
