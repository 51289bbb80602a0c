"""The part of a document's content that tells how one valve was tested."""

from typing import Any, cast

from certification.campaigns.models import Campaign, Procedure, Run
from certification.campaigns.progress import Cell, ValveProgress, failures_elsewhere
from certification.campaigns.statements import observed_table, parameter_statements
from certification.certificates import content
from certification.certificates.composing_logs import logs_of
from lims.core.files import printable_name
from lims.core.statements import statements
from lims.readings.observed import Observed
from lims.standards.limits import trimmed


def tested(campaign: Campaign, valve: ValveProgress) -> content.Tested:
    described = campaign.subject["valves"][valve.specimen.number]
    own = statements(campaign.valve_type.valve_kind.sample_fields, described["declared"])
    runs = {run.pk: _run(run, valve.standing(run)) for run in valve.runs}
    for run_id, log in logs_of(valve.runs).items():
        runs[run_id]["log"] = log
    return {
        "valve": described,
        "declared": cast(Any, own),
        "verdict": valve.verdict,
        "items": [_item(cell) for cell in valve.cells],
        "runs": list(runs.values()),
        "earlier_failures": [
            {"run": run.number, "title": run.title, "tested_on": run.tested_on.isoformat()}
            for run in failures_elsewhere(campaign)
            if run.specimen == valve.specimen
        ],
    }


def _item(cell: Cell) -> content.Item:
    item = cell.item
    return {
        "key": item.key,
        "number": item.number,
        "title": item.title,
        "clause": item.clause,
        "state": "reducing" if cell.state == "error" else cell.state,
        "exemption": item.exemption if cell.state == "exempt" else None,
        "waiver": item.waiver,
        "waived_by": item.waived_by if item.waiver else "",
        "called_for": item.called_for,
        "procedure": _procedure(item.procedure) if item.is_tested else None,
        "run": cell.run.number if cell.run else "",
        "failed_before": [run.number for run in cell.failed_before],
        "checks": cell.checks,
    }


def _run(run: Run, standing: str) -> content.Run:
    verdict = run.result.verdict if run.result else ""
    return {
        "number": run.number,
        "title": run.title,
        "method": run.method,
        "tested_on": run.tested_on.isoformat(),
        "tested_by": run.tested_by.full_name,
        "standing": standing,
        "verdict": verdict,
        "failed_under_earlier_plan": run.ever_failed and verdict != "fail",
        "repeats": run.repeats.number if run.repeats else "",
        "corrects": run.corrects.number if run.corrects else "",
        "reason": run.reason,
        "void_reason": run.voiding.reason if run.is_voided else "",
        "deviation_reason": run.deviation_reason,
        "ambient": run.ambient,
        "notes": run.notes,
        "procedure": _procedure(run.reduction.procedure),
        "parameters": cast(Any, parameter_statements(run.method, run.parameters | _fed(run))),
        "observed": observed_table(run)
        | {"row_numbers": list(Observed.from_record(run.observed).row_numbers)},
        "instruments": sorted({str(use) for use in run.uses.all()}),
        "attachments": [
            {"name": printable_name(each.file.name), "caption": each.caption, "sha256": each.file.sha256}
            for each in run.attachments.select_related("file")
        ],
        "result": run.result.record if run.result else None,
    }


def _fed(run: Run) -> dict[str, str]:
    """The results of other runs that this one was reduced with, to the digits that a reader needs."""
    given = run.reduction.parameters
    figures = {name: given[name].partition(" ") for name in run.reduction.sources if name in given}
    return {
        name: f"{trimmed(float(number), 4)} {unit}".strip() for name, (number, _, unit) in figures.items()
    }


def _procedure(procedure: Procedure | None) -> content.Procedure | None:
    if procedure is None:
        return None
    return {"name": procedure.name, "source": procedure.source, "is_example": procedure.is_example}
