"""Parameters and a valve's declared data, which are given and kept as text."""
