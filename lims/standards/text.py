"""Words in the product's three languages, kept together so that stored results need no catalogue."""

import datetime
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any

from lims.standards.probing import is_quick

LANGUAGES = ("en", "zh", "fr")
_sources: list[Callable[[], str]] = [lambda: "en"]
_fixed = ContextVar("language", default="")


def follow(source: Callable[[], str]) -> None:
    """The site says here how to find its reader's language. Without it, that is English."""
    _sources[:] = [source]


@contextmanager
def speaking(language: str) -> Iterator[None]:
    token = _fixed.set(language)
    try:
        yield
    finally:
        _fixed.reset(token)


def active_language() -> str:
    language = _fixed.get() or _sources[0]()
    return language if language in LANGUAGES else "en"


@dataclass(frozen=True)
class Text:
    en: str
    zh: str
    fr: str

    def __str__(self) -> str:
        """For a reader. What is stored takes `as_record()` or one language by name."""
        return getattr(self, active_language())

    @classmethod
    def same(cls, words: str) -> "Text":
        """A symbol, or a user's own words, which read the same in every language."""
        return cls(words, words, words)

    @classmethod
    def figure(cls, number: str) -> "Text":
        """A formatted number, with the decimal comma in French."""
        return cls(number, number, number.replace(".", ","))

    @classmethod
    def day(cls, day: datetime.date) -> "Text":
        return cls(day.isoformat(), day.isoformat(), f"{day:%d/%m/%Y}")

    @classmethod
    def clause(cls, place: str) -> "Text":
        """A place in a standard, which is stored as English writes it: `6.3`, `Table 3`, `Annex C`."""
        return cls(
            place,
            place.replace("Table", "表").replace("Annex", "附录"),
            place.replace("Table", "Tableau").replace("Annex", "Annexe"),
        )

    @classmethod
    def specification(cls, shown: str) -> "Text":
        """An instrument's range or accuracy, which is stored as English writes it: `±0.2 % rdg`."""
        return cls(
            shown,
            shown.replace("% rdg", "% 读数").replace("% FS", "% 满量程"),
            shown.replace(".", ",").replace("% rdg", "% lect.").replace("% FS", "% PE"),
        )

    @classmethod
    def join(cls, parts: "list[Text]") -> "Text":
        return cls(
            ", ".join(part.en for part in parts),
            "、".join(part.zh for part in parts),
            " ; ".join(part.fr for part in parts),
        )

    def format(self, **arguments: "Text | str | float") -> "Text":
        """Fill `{name}` placeholders. Numbers show up to six significant digits."""
        if is_quick():
            return self
        texts = {name: _as_text(argument) for name, argument in arguments.items()}
        return Text(
            *(
                getattr(self, language).format(**{n: getattr(t, language) for n, t in texts.items()})
                for language in LANGUAGES
            )
        )

    def as_record(self) -> dict[str, str]:
        return {"en": self.en, "zh": self.zh, "fr": self.fr}


_HEADED = Text("{}: {}", "{}：{}", "{} : {}")


def _as_text(argument: Text | str | float) -> Text:
    if isinstance(argument, Text):
        return argument
    return Text.same(argument) if isinstance(argument, str) else Text.figure(f"{argument:g}")


def headed(head: object, words: object) -> str:
    """For a reader: `head: words`, with their language's colon."""
    return str(_HEADED).format(head, words)


def localised(record: Any, language: str = "") -> Any:
    """Copy stored JSON with every text in one language, which is the reader's unless it is named."""
    language = language or active_language()
    if isinstance(record, Text):
        return getattr(record, language)
    if isinstance(record, dict):
        if record.keys() == set(LANGUAGES):
            return record[language]
        return {key: localised(value, language) for key, value in record.items()}
    if isinstance(record, list):
        return [localised(value, language) for value in record]
    return record
