"""Digital calibration certificates in the XML format of the PTB."""
