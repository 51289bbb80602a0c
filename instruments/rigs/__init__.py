"""Rigs and their test sections."""
