"""Review and independent approval."""
