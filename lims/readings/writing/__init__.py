"""The spreadsheets that are written: blank sheets for the bench, and lists."""
