"""Plans, runs, readings and results."""
