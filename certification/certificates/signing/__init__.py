"""The laboratories' keys, and the signature on each issued PDF."""
