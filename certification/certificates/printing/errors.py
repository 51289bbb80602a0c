"""Why a document cannot be printed."""

from collections.abc import Callable


class PrintError(Exception):
    """Its message is for the user, and says what to change. It is worded once their language is known."""

    def __init__(self, say: Callable[[], str]) -> None:
        super().__init__()
        self._say = say

    def __str__(self) -> str:
        return self._say()
