"""Turns the frozen content of a document into a PDF. Nothing here reads the database."""
