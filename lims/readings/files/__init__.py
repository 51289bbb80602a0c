"""From a file's bytes to a table of text, and to the header that names its columns."""
