"""One box that finds a record by any of its numbers."""
