"""The languages that documents are printed in, and how a text appears in them."""

from certification.certificates.content import Party, Words
from lims.standards.text import LANGUAGES, Text

PRINTED = ("zh", "en")  # the first leads


def as_text(words: Text | Words | str) -> Text:
    if isinstance(words, Text):
        return words
    return Text.same(words) if isinstance(words, str) else Text(*(words[each] for each in LANGUAGES))


def versions(words: Text | Words | str) -> dict[str, str]:
    """The text by printed language. What reads the same in both, such as a figure, appears once."""
    text = as_text(words)
    languages = {getattr(text, language): language for language in PRINTED}
    return {language: version for version, language in languages.items() if version}


def one_line(words: Text | Words | str) -> str:
    return " ".join(versions(words).values())


def named(name: str, name_zh: str) -> Text:
    """A user's words, which may have been given in Chinese as well."""
    return Text(name or name_zh, name_zh or name, name or name_zh)


def name_of(party: Party) -> Text:
    return named(party["name"], party["name_zh"])


def address_of(party: Party) -> Text:
    return named(party["address"], party["address_zh"])
