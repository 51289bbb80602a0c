"""What anyone can find out about a document, from its QR code or from its file."""
