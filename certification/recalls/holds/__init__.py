"""Suspect runs, what the as-found errors make of them, and the work that they hold."""
