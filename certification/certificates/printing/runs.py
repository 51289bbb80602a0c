"""A run as a section of a document. It derives from the stored record, whatever the method."""

from dataclasses import dataclass
from typing import Any

from certification.certificates.content import Attachment, Content, Run, Tested
from certification.certificates.printing import phrases as say
from certification.certificates.printing.grids import Band, Grid, corrections, grid, is_zero
from certification.certificates.printing.languages import as_text, dated
from certification.certificates.printing.logs import Logged, logged
from certification.certificates.printing.particulars import Fact, facts, stated
from certification.certificates.printing.pictures import Pictures
from certification.certificates.printing.summary import Remark, clause_order, notes_on, procedure_remark
from certification.certificates.printing.uncertainty import Value, values_of
from lims.standards.text import Text


@dataclass(frozen=True)
class Section:
    run: Run
    conditions: list[Fact]
    observed: Grid | None
    log: Logged | None
    corrections: list[Band]
    values: list[Value]
    points: Grid | None
    checks: list[dict[str, Any]]
    remarks: list[Remark]
    plots: list[str]
    photographs: list[tuple[Attachment, str]]
    files: list[Attachment]


def decisive_runs(content: Content) -> list[Run]:
    return [run for tested in content["tested"] for run in decisive_runs_of(tested)]


def decisive_runs_of(tested: Tested) -> list[Run]:
    """In the order of the items that they decide."""
    order = [item["run"] for item in tested["items"]]
    runs = [run for run in tested["runs"] if run["standing"] == "decisive"]
    return sorted(runs, key=lambda run: order.index(run["number"]) if run["number"] in order else len(order))


def section(run: Run, pictures: Pictures, *, in_brief: bool = False) -> Section:
    """`in_brief` leaves the checks that passed clear of their limits to the summary."""
    result = run["result"]
    checks = result["checks"] if result else []
    photographs = pictures.photographs
    return Section(
        run=run,
        conditions=_conditions(run),
        observed=grid(run["observed"]),
        log=logged(run["log"]) if "log" in run else None,
        corrections=corrections(result, run["observed"]) if result else [],
        values=values_of(result) if result else [],
        points=grid(result["table"]) if result and _adds_to(result, run["observed"]) else None,
        checks=[c for c in checks if not in_brief or c["status"] != "pass" or c["near_limit"]],
        remarks=_remarks(run),
        plots=pictures.plots.get(run["number"], []),
        photographs=[(a, photographs[a["sha256"]]) for a in run["attachments"] if a["sha256"] in photographs],
        files=[a for a in run["attachments"] if a["sha256"] not in photographs],
    )


def interpretations(content: Content) -> list[tuple[str, Text]]:
    """The clause and decision of each that the plan, the rig or a decisive result depends on."""
    results = [run["result"] for run in decisive_runs(content) if run["result"]]
    results += [*content["combined"], *filter(None, [content["rig"] and content["rig"]["result"]])]
    every = [*content["interpretations"], *(each for result in results for each in result["interpretations"])]
    distinct = dict.fromkeys((each["clause"], as_text(each["decision"])) for each in every)
    return sorted(distinct, key=lambda each: clause_order(each[0]))


def _conditions(run: Run) -> list[Fact]:
    result = run["result"]
    return facts(
        [
            (say.TESTED_ON, dated(run["tested_on"])),
            (say.STEPS["tested"], run["tested_by"]),
            (say.INSTRUMENTS, ", ".join(run["instruments"])),
            (say.AMBIENT, run["ambient"]),
            (say.METHOD, f"{result['standard']} · {run['method']} v{result['version']}" if result else ""),
            *stated(run["parameters"]),
        ]
    )


def _remarks(run: Run) -> list[Remark]:
    remarks = []
    if procedure := run["procedure"]:
        remarks.append(procedure_remark(procedure))
    if run["repeats"]:
        remarks.append(Remark(say.REPEATS.format(run=run["repeats"]), run["reason"]))
    if run["corrects"]:
        remarks.append(Remark(say.CORRECTS.format(run=run["corrects"]), run["reason"]))
    if run["deviation_reason"]:
        remarks.append(Remark(say.DEVIATION_REASON, run["deviation_reason"]))
    if result := run["result"]:
        if zeros := [as_text(each["label"]) for each in result.get("corrections", []) if is_zero(each)]:
            remarks.append(Remark(say.ZERO_CORRECTION.format(columns=Text.join(zeros))))
        remarks += notes_on(result)
    if run["notes"]:
        remarks.append(Remark(say.NOTES, run["notes"]))
    return remarks


def _adds_to(result: dict[str, Any], observed: dict[str, Any]) -> bool:
    """Points that only restate the readings, or a single one that restates the values, are left out."""
    points, labels = result["table"], [column["label"] for column in observed["columns"]]
    own = {column["name"] for column in points["columns"] if column["label"] not in labels}
    if len(points["rows"]) == 1 and own and own <= result["values"].keys():
        return False
    return len(points["rows"]) != len(observed["rows"]) or bool(own)
