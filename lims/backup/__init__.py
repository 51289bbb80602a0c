"""Copying an installation into one file, and bringing it back. docs/operations.md gives the format."""
