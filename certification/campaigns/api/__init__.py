"""Specimens, plans and runs in the API."""
