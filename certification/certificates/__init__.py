"""Reports, certificates and nameplates."""
