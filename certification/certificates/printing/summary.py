"""The plan's items as lines of a results table, each with what qualifies its verdict."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from certification.certificates.content import Item, Procedure, Rig, Run, Tested
from certification.certificates.printing import phrases as say
from certification.certificates.printing.languages import as_text
from certification.certificates.printing.uncertainty import found_in, values_of
from lims.standards.margins import governing
from lims.standards.text import Text

_WORST_FIRST = ("fail", "invalid", "open", "reducing", "waived", "exempt", "measured", "pass")


@dataclass(frozen=True)
class Finding:
    clause: str
    subject: Text | str = ""
    found: Text | str = "—"
    limit: Text | str = "—"
    is_nearest: bool = False  # to its limit, of several checks that it stands for
    status: str = ""
    near_limit: bool = False


@dataclass(frozen=True)
class Remark:
    text: Text
    detail: str = ""  # a user's own words
    is_failure: bool = False


@dataclass(frozen=True)
class Line:
    item: Item
    state: str
    findings: list[Finding]
    remarks: list[Remark]

    @property
    def has_title_row(self) -> bool:
        """Otherwise the title stands in the row of its first finding."""
        return any(finding.subject for finding in self.findings)

    @property
    def has_nearest(self) -> bool:
        return any(finding.is_nearest for finding in self.findings)


@dataclass(frozen=True)
class Direction:
    """One decision of the body, with the items that it concerns."""

    what: Text
    reason: str
    items: list[Text]


def lines(tested: Tested) -> list[Line]:
    return [_line(item, tested) for item in tested["items"]]


def lines_for_all(valves: Sequence[Tested]) -> list[Line]:
    """One line an item, with the worst state and the remarks of every valve, and no values."""
    by_key: dict[str, list[Line]] = {}
    for tested in valves:
        for line in lines(tested):
            by_key.setdefault(line.item["key"], []).append(line)
    return [
        Line(
            same[0].item,
            min((line.state for line in same), key=_WORST_FIRST.index),
            [],
            list(dict.fromkeys(remark for line in same for remark in line.remarks)),
        )
        for same in by_key.values()
    ]


def directions(valves: Sequence[Tested]) -> list[Direction]:
    found: dict[tuple[Text, str], list[Text]] = {}
    for item in (item for tested in valves for item in tested["items"]):
        waiver = item["waiver"] if item["waived_by"] == "body" else ""
        for what, reason in ((say.BODY_CALLED_FOR, item["called_for"]), (say.BODY_WAIVED, waiver)):
            if reason:
                found.setdefault((what, reason), []).append(as_text(item["title"]))
    return [Direction(what, reason, list(dict.fromkeys(items))) for (what, reason), items in found.items()]


def rig_deviation(rig: Rig | None) -> list[Remark]:
    if rig and rig["result"] and rig["result"]["checks"]:
        return [Remark(say.RIG_DEVIATES.format(clauses=clauses(rig["result"]["checks"])), rig["reason"])]
    return []


def combined_deviations(combined: Sequence[dict[str, Any]]) -> list[Remark]:
    """They belong to no item, so no line would state them."""
    return [
        breach(check) for record in combined for check in record["checks"] if check["status"] == "deviation"
    ]


def breach(check: dict[str, Any]) -> Remark:
    words = {key: as_text(check[key]) for key in ("subject", "found", "limit")}
    phrase = say.DEVIATES if check["status"] == "deviation" else say.BREACH
    return Remark(
        phrase.format(clause=Text.clause(check["clause"]), **words), is_failure=check["status"] == "fail"
    )


def notes_on(record: dict[str, Any]) -> list[Remark]:
    """Of a run's result, or a combined one. A clause was met only if all its conditions were."""
    broken = {check["clause"] for check in record["checks"] if check["status"] in ("invalid", "deviation")}
    met = [check for check in record["conditions_met"] if check["clause"] not in broken]
    remarks = [Remark(say.CONDITIONS_MET.format(clauses=clauses(met)))] if met else []
    return remarks + [Remark(as_text(note)) for note in record["notes"]]


def clauses(checks: Sequence[dict[str, Any]]) -> Text:
    places = sorted({check["clause"] for check in checks}, key=clause_order)
    return Text.join([Text.clause(place) for place in places])


def clause_order(place: str) -> str:
    """Sorts 6.10 after 6.9."""
    return re.sub(r"\d+", lambda number: number[0].zfill(3), place)


def procedure_remark(procedure: Procedure) -> Remark:
    cited = " · ".join(filter(None, (procedure["name"], procedure["source"])))
    return Remark(say.EXAMPLE if procedure["is_example"] else say.PROCEDURE, cited)


def _line(item: Item, tested: Tested) -> Line:
    run = next((run for run in tested["runs"] if run["number"] == item["run"]), None)
    return Line(item, item["state"], _findings(item, run), _remarks(item, run))


def _findings(item: Item, run: Run | None) -> list[Finding]:
    by_clause: dict[str, list[dict[str, Any]]] = {}
    for check in item["checks"]:
        by_clause.setdefault(check["clause"], []).append(check)
    found = [finding for checks in by_clause.values() for finding in _governing(checks, item)]
    if not found and item["state"] == "measured" and run and run["result"]:
        values = values_of(run["result"])[:1]  # a method gives its chief value first
        found = [
            Finding(item["clause"], _unless_in_title(value.label, item), value.stated) for value in values
        ]
    # The item's verdict is printed on the first line, so that must be one which bears it out.
    found.sort(key=lambda finding: finding.status == "pass")
    return found or [Finding(item["clause"])]


def _unless_in_title(label: Text, item: Item) -> Text | str:
    return "" if item["title"]["en"].startswith(label.en) else label


def _governing(checks: list[dict[str, Any]], item: Item) -> list[Finding]:
    """The run's section has them all."""
    shown = governing(checks)
    if not shown:
        return [Finding(checks[0]["clause"], found=say.ALL_MET.format(count=len(checks)), status="pass")]
    stands_for_others = len(shown) < len(checks) and shown[0]["status"] == "pass"
    near = [check for check in checks if check["near_limit"] and check not in shown]
    return [
        *(_finding(check, item, stands_for_others) for check in shown),
        *(_finding(check, item) for check in near),
    ]


def _finding(check: dict[str, Any], item: Item, is_nearest: bool = False) -> Finding:
    subject = "" if check["subject"] == item["title"] else as_text(check["subject"])
    found, limit = found_in(check), as_text(check["limit"])
    return Finding(check["clause"], subject, found, limit, is_nearest, check["status"], check["near_limit"])


def _remarks(item: Item, run: Run | None) -> list[Remark]:
    remarks = []
    if item["failed_before"]:
        runs = Text.join([Text.same(number) for number in item["failed_before"]])
        phrase = say.FAILED_BEFORE if item["state"] == "fail" else say.FAILED_EARLIER
        remarks.append(Remark(phrase.format(runs=runs), is_failure=True))
    if item["exemption"]:
        remarks.append(Remark(as_text(item["exemption"])))
    if item["waiver"] and item["waived_by"] != "body":  # the body's have a table of their own
        remarks.append(Remark(say.WAIVER, item["waiver"]))
    if near := [check for check in item["checks"] if check["near_limit"]]:
        remarks.append(Remark(say.WITHIN_U.format(clauses=clauses(near))))
    if procedure := (run and run["procedure"]) or item["procedure"]:
        remarks.append(procedure_remark(procedure))
    if run and run["result"]:
        topics = {"", *(check["topic"] for check in item["checks"])}
        checks = run["result"]["checks"]
        if deviations := [c for c in checks if c["status"] == "deviation" and c["topic"] in topics]:
            remarks.append(Remark(say.DEVIATED.format(clauses=clauses(deviations)), run["deviation_reason"]))
    return remarks
