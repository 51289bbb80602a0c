"""The languages that documents are printed in, and how a text appears in them."""

import datetime
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar

from certification.certificates.content import Day, Party, Words
from lims.standards.text import LANGUAGES, Text

_languages: ContextVar[Sequence[str]] = ContextVar("languages", default=("zh", "en"))
_FIGURE = re.compile(r"[<>≤≥]? ?[-+−]?\d*\.?\d+(e[-+]?\d+)?( ± [\d.e+-]+)?")


@contextmanager
def printed_in(languages: Sequence[str]) -> Iterator[None]:
    token = _languages.set(languages)
    try:
        yield
    finally:
        _languages.reset(token)


def printed() -> Sequence[str]:
    """One or two. The first leads."""
    return _languages.get()


def as_text(words: Text | Words | str) -> Text:
    if isinstance(words, Text):
        return words
    return Text.same(words) if isinstance(words, str) else Text(*(words[each] for each in LANGUAGES))


def as_figure(cell: Text | Words | str) -> Text:
    """A table's cell. A number takes each language's decimal sign."""
    return Text.figure(cell) if isinstance(cell, str) and _FIGURE.fullmatch(cell) else as_text(cell)


def versions(words: Text | Words | str) -> dict[str, str]:
    """The text by printed language. What reads the same in both, such as a figure, appears once."""
    text = as_text(words)
    distinct: dict[str, tuple[str, str]] = {}
    for language in printed():
        if version := getattr(text, language):
            distinct.setdefault(version.replace(",", "."), (language, version))
    return dict(distinct.values())


def leading(words: Text | Words | str) -> str:
    return next(iter(versions(words).values()), "")


def as_day(day: Day) -> Text:
    return Text.day(datetime.date.fromisoformat(day))


def dated(day: Day) -> str:
    """A date that stands alone is written once, in the leading language's form."""
    return leading(as_day(day))


def separator() -> str:
    """Two languages in the same script need more than a space between them."""
    return " " if "zh" in printed() else " / "


def one_line(words: Text | Words | str) -> str:
    return separator().join(versions(words).values())


def named(name: str, name_zh: str) -> Text:
    """A user's words, which may have been given in Chinese as well."""
    return Text(name or name_zh, name_zh or name, name or name_zh)


def name_of(party: Party) -> Text:
    return named(party["name"], party["name_zh"])


def address_of(party: Party) -> Text:
    return named(party["address"], party["address_zh"])
