"""A fictional laboratory, built by the real actions."""
