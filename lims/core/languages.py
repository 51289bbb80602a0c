"""Between Django's active language, which a reader chooses, and what is stored, which never follows it."""

from collections.abc import Callable

from django.conf import settings
from django.utils import translation

from lims.standards.text import Text


def reading_language() -> str:
    """The active language as `Text` names it: `zh-hans` is `zh`."""
    return (translation.get_language() or "en")[:2]


def in_english(thing: object) -> str:
    with translation.override("en"):
        return str(thing)


def in_every_language(say: Callable[[], object]) -> Text:
    """For words that are stored before their reader is known."""
    said = {}
    for code, _name in settings.LANGUAGES:
        with translation.override(code):
            said[reading_language()] = str(say())
    return Text(**said)
