"""Why a document cannot be printed."""


class PrintError(Exception):
    """Its message is for the user, and says what to change."""
