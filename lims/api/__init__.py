"""What the whole API shares."""
