"""Handing issued nameplates to an engraver."""
