"""The impact record as people work through it: its lines, its actions, its pages and its API."""
