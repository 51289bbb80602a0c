"""Stored actions and the keys of fields are English. These give them in the reader's language."""

import datetime
import re
from collections import defaultdict
from functools import cache
from typing import Any

from django.apps import apps
from django.utils.functional import Promise
from django.utils.translation import gettext, pgettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from lims.readings.columns import accepted_columns
from lims.readings.parameters.given import accepted_parameters
from lims.standards import registry
from lims.standards.control_valve import ControlValve
from lims.standards.fields import Choice, Field, fields_of
from lims.standards.safety_valve import SafetyValve
from lims.standards.section import TestSection
from lims.standards.text import active_language

# An action that is written out in a call of `trail.log` reaches the catalogues from there. These are not.
PASSED_ON = (
    *(pgettext_lazy("history", "report added"), pgettext_lazy("history", "report replaced")),
    *(pgettext_lazy("history", "plan approved"), pgettext_lazy("history", "plan returned")),
    *(pgettext_lazy("history", "review approved"), pgettext_lazy("history", "review returned")),
    *(pgettext_lazy("history", "results approved"), pgettext_lazy("history", "results returned")),
    *(pgettext_lazy("history", "plan submitted"), pgettext_lazy("history", "results submitted")),
    *(pgettext_lazy("history", "suspended"), pgettext_lazy("history", "reinstated")),
    pgettext_lazy("history", "own suspension ended"),
    pgettext_lazy("history", "plan approval voided"),
    pgettext_lazy("history", "review request voided"),
    pgettext_lazy("history", "results approval voided"),
)
# Names that no model or method gives a label, or that several give different ones.
_NAMES = {
    "name": _("name"),
    "kind": _("kind"),
    "file": _("file"),
    "logo": _("logo"),
    "reason": _("reason"),
    "serial": _("serial number"),
    "body": _("certification body"),
    "campaign": _("campaign"),
    "request": _("request"),
    "verdict": _("verdict"),
    "meaning": _("meaning"),
    "means": _("signed with"),
    "content_hash": _("content hash"),
    "fingerprint": _("fingerprint"),
    "instruments": _("instruments"),
    "valves": _("valves"),
    "faults": _("faults"),
}
_PATTERNS = {
    re.compile(r"unit of (?P<name>\w+)"): _("unit of %(name)s"),
    re.compile(r"row (?P<row>\d+), (?P<name>\w+)"): _("row %(row)s, %(name)s"),
    re.compile(r"instrument for (?P<name>\w+)"): _("instrument for %(name)s"),
}
_DAY = re.compile(r"\d{4}-\d\d-\d\d")
_VERDICTS = {"pass": _("Pass"), "fail": _("Fail"), "invalid": _("Invalid"), "measured": _("Measured")}


def action_name(action: str) -> str:
    return pgettext("history", action)


def field_name(name: str) -> str:
    if active_language() == "en":
        return name.replace("_zh", " in Chinese").replace("_", " ")
    for pattern, words in _PATTERNS.items():
        if found := pattern.fullmatch(name):
            return words % (found.groupdict() | {"name": field_name(found["name"])})
    return str(_NAMES.get(name) or _labels(active_language()).get(name, name))


def field_value(value: Any, name: str) -> Any:
    """A choice is stored by its key. What someone typed is left as it is."""
    if isinstance(value, bool):
        return gettext("Yes") if value else gettext("No")
    if active_language() == "en" or not isinstance(value, str) or not value:
        return value
    if _DAY.fullmatch(value) and name.endswith(("day", "_on", "_until")):
        return datetime.date.fromisoformat(value)
    if name == "meaning":
        return gettext(value)
    known = _VERDICTS if name == "verdict" else _choices(active_language()).get(name, {})
    return known.get(value, value)


@cache
def _labels(language: str) -> dict[str, str]:
    """Where a name has several labels, the shortest, which says only what they share."""
    found = defaultdict(set)
    for name, field in _declared():
        found[name].add(getattr(field.label, language))
    for column in _columns():
        if isinstance(column.verbose_name, Promise):
            found[column.name].add(str(column.verbose_name))
    return {name: min(sorted(labels), key=len) for name, labels in found.items()}


@cache
def _choices(language: str) -> dict[str, dict[str, str]]:
    found: dict[str, dict[str, str]] = defaultdict(dict)
    for name, field in _declared():
        if isinstance(field, Choice):
            found[name] |= {key: getattr(option.label, language) for key, option in field.options.items()}
    for column in _columns():
        found[column.name] |= {key: str(label) for key, label in column.flatchoices}
    return dict(found)


def _columns() -> list[Any]:
    return [
        field for model in apps.get_models() for field in (*model._meta.fields, *model._meta.many_to_many)
    ]


def _declared() -> list[tuple[str, Field]]:
    groups = [accepted_parameters(each) for each in (*registry.methods(), *registry.calculations())]
    groups += [accepted_columns(method) for method in registry.methods()]
    groups += [programme.option_fields for programme in registry.programmes().values()]
    groups += map(fields_of, (ControlValve, SafetyValve, TestSection))
    return [pair for group in groups for pair in group.items()]
