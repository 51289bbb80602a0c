"""Issued documents and drafts in the API."""
