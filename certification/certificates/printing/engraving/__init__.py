"""Nameplates as drawings for an engraver."""
