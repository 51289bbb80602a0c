"""Phrases that several methods share."""

from lims.standards.checks import Check
from lims.standards.text import Text

_OF = Text("{what}, {name}", "{what}（{name}）", "{what}, {name}")
_TEST = Text("test {number}", "第 {number} 次", "essai {number}")


def of(what: Text, name: Text) -> Text:
    return _OF.format(what=what, name=name)


def nth_test(number: int) -> Text:
    return _TEST.format(number=number)


def numbered(what: Text, number: int) -> Text:
    return of(what, nth_test(number))


def named(size: float) -> Text:
    return Text.same("DN {size}").format(size=size)


def message_of(check: Check) -> Text:
    """A broken condition as the reason for a refusal."""
    return Text(**check.as_record()["message"])
