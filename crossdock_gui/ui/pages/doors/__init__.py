"""The doors page: the floor beside the map."""
