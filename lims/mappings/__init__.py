"""Saved mappings: the choices that read one bench's files, for every importer."""
