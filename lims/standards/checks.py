"""Checks against a clause, and the verdict that follows from them."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

from lims.standards.limits import between, faithful_digits, significant, trimmed
from lims.standards.probing import is_quick
from lims.standards.text import Text


class Status(StrEnum):
    PASS = "pass"
    FAIL = "fail"  # a requirement on the valve is not met
    INVALID = "invalid"  # a condition on the test is broken
    DEVIATION = "deviation"  # a recommendation was not followed


class Verdict(StrEnum):
    PASS = "pass"
    FAIL = "fail"
    INVALID = "invalid"
    MEASURED = "measured"


_MESSAGE = Text(
    "{subject}: {found}; required: {limit}.",
    "{subject}：{found}；要求：{limit}。",
    "{subject} : {found} ; exigence : {limit}.",
)
_ADVISED = Text("{message} {advice}", "{message}{advice}", "{message} {advice}")
_RANGE = Text("{low} to {high}", "{low}～{high}", "{low} à {high}")
_AGREED = Text("{limit} (as agreed)", "{limit}（按协议）", "{limit} (selon accord)")
_UNWORDED = Text.same("")


@dataclass(frozen=True, kw_only=True)
class Check:
    """Build one with `within` for a number, or `holds` for anything else."""

    clause: str
    subject: Text
    met: bool
    otherwise: Status
    found: Text
    limit: Text
    topic: str = ""  # the plan item that it decides, where one run serves several; empty for the whole run
    advice: Text | None = None  # what to do about a breach
    value: float | None = None
    low: float | None = None
    high: float | None = None
    unit: str = ""
    digits: int = 3
    near_limit: bool = False  # the value is within its expanded uncertainty of a limit
    # A check that speaks for a series keeps the series, and its own place in it, for the decision rule.
    among: "tuple[Check, ...]" = field(default=(), compare=False, repr=False)
    place: int = field(default=0, compare=False, repr=False)

    @property
    def status(self) -> Status:
        return Status.PASS if self.met else self.otherwise

    @property
    def is_requirement(self) -> bool:
        return self.otherwise is Status.FAIL

    def as_record(self) -> dict[str, Any]:
        message = _MESSAGE.format(subject=self.subject, found=self.found, limit=self.limit)
        advice = None if self.met else self.advice
        if advice:
            message = _ADVISED.format(message=message, advice=advice)
        return {
            "clause": self.clause,
            "status": self.status.value,
            "message": message.as_record(),
            "subject": self.subject.as_record(),
            "found": self.found.as_record(),
            "limit": self.limit.as_record(),
            "advice": advice.as_record() if advice else None,
            "topic": self.topic,
            "value": self.value,
            "low": self.low,
            "high": self.high,
            "unit": self.unit,
            "near_limit": self.near_limit,
        }


def within(
    clause: str,
    subject: Text,
    value: float,
    unit: str,
    *,
    low: float | None = None,
    high: float | None = None,
    otherwise: Status,
    topic: str = "",
    advice: Text | None = None,
    agreed: bool = False,
    digits: int = 3,
) -> Check:
    """Compare a number with inclusive limits. `agreed` marks limits that replace the standard's."""
    found = limit = _UNWORDED
    if not is_quick():
        digits = faithful_digits(value, low, high, digits)
        found = with_unit(Text.figure(significant(value, digits)), unit)
        limit = with_unit(_limit_text(low, high, digits), unit)
    return Check(
        clause=clause,
        subject=subject,
        met=between(value, low, high),
        otherwise=otherwise,
        found=found,
        limit=_AGREED.format(limit=limit) if agreed else limit,
        topic=topic,
        advice=advice,
        value=value,
        low=low,
        high=high,
        unit=unit,
        digits=digits,
    )


def holds(
    clause: str,
    subject: Text,
    met: bool,
    *,
    found: Text,
    required: Text,
    otherwise: Status,
    topic: str = "",
    advice: Text | None = None,
) -> Check:
    return Check(
        clause=clause,
        subject=subject,
        met=met,
        otherwise=otherwise,
        found=found,
        limit=required,
        topic=topic,
        advice=advice,
    )


def verdict_of(checks: Iterable[Check]) -> Verdict:
    checks = list(checks)
    statuses = {check.status for check in checks}
    if Status.INVALID in statuses:
        return Verdict.INVALID
    if Status.FAIL in statuses:
        return Verdict.FAIL
    return Verdict.PASS if any(check.is_requirement for check in checks) else Verdict.MEASURED


def _limit_text(low: float | None, high: float | None, digits: int) -> Text:
    if low is None:
        if high is None:
            raise ValueError("A check needs a limit.")
        return Text.figure(f"≤ {trimmed(high, digits)}")
    if high is None:
        return Text.figure(f"≥ {trimmed(low, digits)}")
    if low == -high:
        return Text.figure(f"±{trimmed(high, digits)}")
    return _RANGE.format(low=Text.figure(trimmed(low, digits)), high=Text.figure(trimmed(high, digits)))


def with_unit(number: Text, unit: str) -> Text:
    return Text.same("{number} {unit}").format(number=number, unit=typeset(unit)) if unit else number


def typeset(unit: str) -> str:
    """A unit as print shows it: `m3/h` becomes `m³/h`."""
    return unit.replace("m3", "m³").replace("m2", "m²").replace("ft3", "ft³").replace("in2", "in²")
