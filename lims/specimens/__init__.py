"""Valve types and the valves themselves."""
