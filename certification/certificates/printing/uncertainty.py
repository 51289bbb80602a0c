"""Figures with their uncertainty, and what a document says about it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce
from typing import Any

from certification.certificates.content import Content, Run
from certification.certificates.printing import phrases as say
from certification.certificates.printing.languages import as_figure, as_text
from lims.standards.checks import typeset
from lims.standards.record import ordered_values
from lims.standards.text import Text

_AND = Text.same("{a} · {b}")  # a source's own name may hold commas and semicolons
_SHARE = Text.same("{source} ({share} %)")


@dataclass(frozen=True)
class Value:
    label: Text
    stated: Text
    coverage_factor: Text | str
    dominant: Text | str  # the largest contribution to its variance


def values_of(record: dict[str, Any]) -> list[Value]:
    return [_value(value) for value in ordered_values(record).values()]


def found_in(check: dict[str, Any]) -> Text:
    return as_text(check.get("stated") or check["found"])


def statements(content: Content) -> list[Text]:
    """A report that judges nothing has no use for a decision rule."""
    rule, runs = content["decision_rule"], [run for each in content["tested"] for run in each["runs"]]
    named = say.DECISION_RULE.format(name=as_text(rule["label"]), rule=as_text(rule["statement"]))
    evaluated = _evaluated([run for run in runs if run["standing"] == "decisive"])
    about = as_text(evaluated[0]["statement"]) if evaluated else say.NO_UNCERTAINTY
    return [about] if content["verdict"] == "measured" else [named, about]


def not_given(runs: Sequence[Run]) -> Text | None:
    labels = list(dict.fromkeys(as_text(label) for each in _evaluated(runs) for label in each["not_given"]))
    return (
        say.NOT_GIVEN.format(sources=reduce(lambda a, b: _AND.format(a=a, b=b), labels)) if labels else None
    )


def _evaluated(runs: Sequence[Run]) -> list[dict[str, Any]]:
    found = [run["result"].get("uncertainty") for run in runs if run["result"]]
    return [each for each in found if each and each["evaluated"]]


def _value(value: dict[str, Any]) -> Value:
    figure = value.get("stated") or value["reported"]
    form = "{figure}" if not value["unit"] else "({figure}) {unit}" if "±" in figure else "{figure} {unit}"
    stated = Text.same(form).format(figure=as_figure(figure), unit=typeset(value["unit"]))
    if "±" not in figure:
        return Value(as_text(value["label"]), stated, "", "")
    largest = max(value["budget"], key=lambda each: each["share"])
    dominant = _SHARE.format(source=as_text(largest["source"]), share=round(largest["share"]))
    return Value(as_text(value["label"]), stated, Text.figure(f"{value['coverage_factor']:.2f}"), dominant)
