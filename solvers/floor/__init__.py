"""The building: its outline and the distances across it."""
