"""Copying all that a document states out of the database."""

import datetime
from typing import Any, cast

from certification.approvals.models import Step
from certification.campaigns.chart import charted
from certification.campaigns.planned_tests import agreeable_fields
from certification.campaigns.progress import Cell
from certification.certificates import content
from certification.certificates.composing_equipment import instruments_planned, instruments_used, rig_of
from certification.certificates.entitlement import Slot
from certification.certificates.models import Document, DocumentKind
from lims.accounts.models import Organisation, User
from lims.core.files import printable_name
from lims.core.statements import statements
from lims.readings.metrology.decision import rule_record
from lims.specimens.models import SuppliedReport
from lims.standards.iso4126.certified_range import capacity_table
from lims.standards.record import plain


def compose(slot: Slot, *, number: str = "", issuer: User | None = None) -> content.Content:
    """Without a number it is a draft."""
    campaign = slot.campaign
    laboratory, subject, programme = campaign.laboratory, campaign.subject, campaign.programme
    runs = slot.outcome.runs
    stated: dict[str, Any] = {
        "format": content.FORMAT,
        "kind": slot.kind.value,
        "number": number,
        "draft": not number,
        "fictional": laboratory.fictional,
        "languages": laboratory.document_languages.split(),
        "logo": laboratory.logo.sha256 if laboratory.logo else "",
        "issued_on": laboratory.today().isoformat(),
        "laboratory": _party(laboratory),
        "manufacturer": _party(campaign.valve_type.manufacturer),
        "body": _party(campaign.body) if campaign.body else None,
        "standard": {"edition": programme.standard.edition, "title": programme.standard.title.as_record()},
        "campaign": campaign.number,
        "type_test": campaign.is_type_test,
        "place": campaign.place,
        "options": statements(programme.option_fields, campaign.options),
        "agreed": statements(agreeable_fields(campaign.standard), campaign.agreed),
        "agreement": campaign.agreement,
        "decision_rule": plain(rule_record(campaign.decision_rule)),
        **{name: subject[name] for name in ("model", "product", "product_zh")},
        "declared": statements(campaign.valve_type.declared_fields, campaign.declared),
        "tested": slot.outcome.tested,
        "verdict": "pass" if slot.outcome.has_passed else slot.outcome.verdict,
        "matrix": _matrix(slot),
        "combined": slot.outcome.combined,
        "rig": rig_of(campaign),
        "instruments": instruments_used(runs),
        "planned_instruments": instruments_planned(campaign),
        "interpretations": campaign.interpretations,
        "signatures": _signatures(slot, issuer),
        "related": [_related(document, slot) for document in slot.rests_on],
    }
    return cast(content.Content, stated | _particulars(slot) | _certified(slot))


def _related(document: Document, slot: Slot) -> dict[str, str]:
    is_of_range = slot.needs_certified_range and document.kind == DocumentKind.TYPE_CERTIFICATE
    return {"kind": "capacity-certificate" if is_of_range else document.kind, "number": document.number}


def _certified(slot: Slot) -> dict[str, Any]:
    if slot.certifies_range:
        scope = slot.outcome.scope
        return {"scope": scope.as_record(), "capacities": capacity_table(scope).as_record()}
    if slot.needs_certified_range:
        return {"marking": plain([{"label": label, "value": value} for label, value in slot.outcome.marks])}
    return {}


def _particulars(slot: Slot) -> dict[str, Any]:
    specimen, laboratory = slot.valves[0].specimen, slot.campaign.laboratory
    if slot.kind == DocumentKind.QUALITY:
        return {"supplied": [_supplied(report) for report in specimen.current_reports]}
    if slot.kind == DocumentKind.NAMEPLATE:
        return {"plate": {"width": laboratory.plate_width, "height": laboratory.plate_height}}
    if slot.kind == DocumentKind.PACKING_LIST:
        return {
            "packed": [{"description": what, "quantity": count} for count, what in specimen.packed],
            "manual": printable_name(str(slot.campaign.valve_type.manual)),
        }
    return {}


def _supplied(report: SuppliedReport) -> dict[str, str]:
    return {name: getattr(report, name) for name in content.SuppliedReport.__annotations__}


def _party(organisation: Organisation) -> dict[str, str]:
    return {name: getattr(organisation, name) for name in content.Party.__annotations__}


def _matrix(slot: Slot) -> dict[str, Any] | None:
    if (chart := charted(slot.campaign, slot.valves)) is None:
        return None
    rows = [
        [label, [cells and [_in_matrix(cell) for cell in cells] for cells in places]]
        for label, places in chart["rows"]
    ]
    return chart | {"rows": rows}


def _in_matrix(cell: Cell) -> dict[str, str]:
    state = "reducing" if cell.state == "error" else cell.state
    return {"state": state, "run": cell.run.short_number if cell.run else ""}


def _signatures(slot: Slot, issuer: User | None) -> list[content.Signature]:
    laboratory, approvals, runs = slot.campaign.laboratory, slot.outcome.approvals, slot.outcome.runs
    last_days = {run.tested_by: run.tested_on for run in sorted(runs, key=lambda run: run.tested_on)}
    signatures = [_signature("tested", person, day) for person, day in last_days.items()]
    for step in Step.values:
        if given := approvals.get(step):
            signatures.append(_signature(step, given.by, laboratory.day_of(given.created_at), given.comment))
    signatures.sort(key=lambda each: each["step"] != Step.PLAN)  # it was approved before any test
    return [*signatures, _signature("issued", issuer, laboratory.today())] if issuer else signatures


def _signature(step: str, person: User, day: datetime.date, comment: str = "") -> content.Signature:
    return {
        "step": step,
        "name": person.full_name,
        "organisation": person.organisation.name,
        "organisation_zh": person.organisation.name_zh,
        "on": day.isoformat(),
        "comment": comment,
    }
