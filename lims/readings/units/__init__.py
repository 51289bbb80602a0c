"""Units: their sizes, their names, and converting between them."""
