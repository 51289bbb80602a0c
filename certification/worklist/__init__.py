"""What is waiting for each role."""
