"""What a valid capacity certificate answers: the capacity in another fluid, and what a wider range needs."""
