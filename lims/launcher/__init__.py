"""Starting an installation on one machine. Everything here must work on Windows too."""
