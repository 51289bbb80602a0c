from collections.abc import Callable

from django.utils.translation import gettext

from lims.core.languages import in_every_language


class JobError(Exception):
    """Trying again would not help. The job fails at once, and users read the message, each in their language.

    Give one of the catalogue's messages in English, or a function that words it in the active language.
    """

    def __init__(self, message: str | Callable[[], str]) -> None:
        self.words = in_every_language(message if callable(message) else lambda: gettext(message))
        super().__init__(self.words.en)
