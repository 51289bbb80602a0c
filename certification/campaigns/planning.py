"""Actions on a campaign's plan. Each change voids the approvals given so far."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from certification.campaigns import moves
from certification.campaigns.layout import lay_out
from certification.campaigns.models import Campaign, PlanItem, Procedure, State
from certification.campaigns.planned_tests import agreeable_fields
from certification.campaigns.procedures import suitable_procedures
from certification.campaigns.reducing import rejudge_runs
from certification.campaigns.subject import describe, edits_since_planning, present_subject
from instruments.models import Instrument
from lims.accounts.models import Kind, Role, User
from lims.accounts.permissions import require, require_partner
from lims.audit import trail
from lims.core.refusals import Refused, written
from lims.readings.parameters.given import filled, read_parameters
from lims.specimens.models import Specimen
from lims.standards import registry
from lims.standards.programme import Programme

EDITABLE = (
    "body",
    "place",
    "options",
    "agreed",
    "agreement",
    "decision_rule",
    "rig",
    "line_rig",
    "rig_reason",
)


def programmes_for(valve_kind: str) -> dict[str, Programme]:
    return {name: each for name, each in registry.programmes().items() if each.valve_kind == valve_kind}


def standard_for(valve_kind: str, asked: str = "") -> str:
    """The one that was asked for, or else the kind's first."""
    programmes = programmes_for(valve_kind)
    if (standard := asked or next(iter(programmes), "")) not in programmes:
        raise ValidationError({"standard": _("This standard has no test programme for this kind of valve.")})
    return standard


@transaction.atomic
def plan_campaign(
    by: User,
    *,
    specimens: Sequence[Specimen],
    kind: str,
    standard: str = "",
    instruments: Sequence[Instrument] = (),
    **details: Any,
) -> Campaign:
    require(by, Role.TECHNICIAN)
    _check_specimens(specimens, by)
    laboratory, valve_type = by.organisation, specimens[0].valve_type
    standard = standard_for(valve_type.kind, standard)
    campaign = Campaign(
        laboratory=laboratory,
        number=laboratory.next_number("C"),
        standard=standard,
        kind=kind,
        valve_type=valve_type,
        subject=describe(valve_type, specimens),
    )
    changes = _set_details(campaign, details)
    campaign.state = State.PLANNING if campaign.body else State.TESTING
    campaign.save_checked().specimens.set(specimens)
    campaign.specimens.update(may_lack_plan=False)
    campaign.contributors.add(by)
    changes |= _set_instruments(campaign, instruments) if instruments else {}
    lay_out(campaign)
    trail.log(campaign, "planned", by, changes={"kind": ["", kind], **changes})
    for specimen in specimens:
        trail.log(specimen, "campaign planned", by, changes={"campaign": ["", campaign.number]})
    return campaign


@transaction.atomic
def change_plan(
    campaign: Campaign,
    by: User,
    *,
    reason: str = "",
    specimens: Sequence[Specimen] | None = None,
    instruments: Sequence[Instrument] | None = None,
    **details: Any,
) -> Campaign:
    """Also takes in what has been edited in the records of the valves and their type."""
    campaign = moves.begin(campaign, "change_plan", by)
    body_id, has_runs = campaign.body_id, campaign.runs.exists()
    if specimens is not None:
        _set_specimens(campaign, specimens, by)
    changes = edits_since_planning(campaign) | _set_details(campaign, details)
    changes |= {} if instruments is None else _set_instruments(campaign, instruments)
    if campaign.body_id != body_id:
        if has_runs:
            raise ValidationError({"body": _("The body cannot change once testing has begun.")})
        campaign.testing_from = None
    elif not changes:
        return campaign
    campaign.subject = present_subject(campaign)
    # Declared data sets the limits, so whoever edited it has had a hand in the verdict.
    records = [campaign.valve_type, *campaign.specimens.all()]
    campaign.contributors.add(*trail.editors(records, since=campaign.created_at))
    lay_out(campaign.save_checked())
    trail.log(campaign, "plan changed", by, reason=written(reason) if has_runs else reason, changes=changes)
    return _conclude(campaign, by)


@transaction.atomic
def waive_item(item: PlanItem, by: User, reason: str) -> Campaign:
    campaign, item = _begin(item, by)
    if not item.is_tested:
        raise Refused(_("“%(item)s” is not being tested.") % {"item": item})
    if item.waived_by == "body":
        raise Refused(_("Only the body can waive “%(item)s”.") % {"item": item})
    if item.waived_by != "laboratory":
        raise Refused(_("“%(item)s” cannot be waived.") % {"item": item})
    item.waiver = written(reason)
    trail.log(item.save_checked(), "waived", by, reason=item.waiver, parent=campaign)
    return _conclude(campaign, by)


@transaction.atomic
def add_item(item: PlanItem, by: User) -> Campaign:
    """Test an optional, exempt or waived item after all."""
    campaign, item = _begin(item, by)
    if item.is_tested:
        raise Refused(_("“%(item)s” is already being tested.") % {"item": item})
    item.waiver, item.added = "", item.demand != PlanItem.Demand.REQUIRED
    trail.log(item.save_checked(), "added to the plan", by, parent=campaign)
    return _conclude(campaign, by)


@transaction.atomic
def choose_procedure(item: PlanItem, by: User, procedure: Procedure) -> Campaign:
    campaign, item = _begin(item, by)
    if item.procedure == procedure:
        return campaign
    if not suitable_procedures(campaign, item.method).filter(pk=procedure.pk).exists():
        raise ValidationError(
            {"procedure": _("This procedure is retired, or is for another test or rating.")}
        )
    changes = trail.assign(item, {"procedure": procedure}, ["procedure"])
    campaign.items.filter(test=item.test).update(procedure=procedure)
    trail.log(item, "procedure chosen", by, changes=changes, parent=campaign)
    return _conclude(campaign, by)


@transaction.atomic
def cancel_campaign(campaign: Campaign, by: User, reason: str) -> Campaign:
    campaign = moves.begin(campaign, "cancel", by)
    trail.log(campaign, "cancelled", by, reason=written(reason))
    campaign.specimens.update(may_lack_plan=True)
    moves.finish(campaign, "cancel", by)
    return campaign


def _begin(item: PlanItem, by: User) -> tuple[Campaign, PlanItem]:
    return moves.begin(item.campaign, "change_plan", by), item.locked()


def _set_details(campaign: Campaign, details: Mapping[str, Any]) -> trail.Changes:
    rig_changes = {}
    for name in ("rig", "line_rig"):
        if (rig := details.get(name)) and rig != getattr(campaign, name):
            if rig.retired or rig.laboratory_id != campaign.laboratory_id:
                raise ValidationError({name: _("Choose one of the laboratory's rigs that is in use.")})
            rig_changes[name] = [str(getattr(campaign, name) or ""), str(rig)]  # two may have one name
    tidied = {name: filled(details[name]) for name in ("options", "agreed") if name in details}
    changes = trail.assign(campaign, {**details, **tidied}, EDITABLE) | rig_changes
    if campaign.body:
        require_partner(campaign.laboratory, campaign.body, Kind.BODY, "body")
    elif campaign.is_type_test:
        raise ValidationError({"body": _("A type test needs an independent body.")})
    if read_parameters(agreeable_fields(campaign.standard), campaign.agreed) and not campaign.agreement:
        raise ValidationError({"agreement": _("Name the contract or letter in which the buyer agreed them.")})
    return changes


def _set_instruments(campaign: Campaign, instruments: Sequence[Instrument]) -> trail.Changes:
    if any(instrument.laboratory_id != campaign.laboratory_id for instrument in instruments):
        raise ValidationError({"instruments": _("Choose among the laboratory's own instruments.")})
    used = Instrument.objects.filter(
        uses__run__campaign=campaign, uses__run__voiding=None, uses__run__correction=None
    )
    if instruments and (dropped := sorted({each.tag for each in used if each not in instruments})):
        raise ValidationError(
            {"instruments": _("Runs were made with %s. Keep them in the plan.") % ", ".join(dropped)}
        )
    before = sorted(instrument.tag for instrument in campaign.instruments.all())
    campaign.instruments.set(instruments)
    return trail.differences(
        {"instruments": before}, {"instruments": sorted({each.tag for each in instruments})}
    )


def _check_specimens(specimens: Sequence[Specimen], by: User) -> None:
    for specimen in specimens:
        require(by, Role.TECHNICIAN, on=specimen)
    if len({specimen.valve_type_id for specimen in specimens}) != 1:
        raise ValidationError({"specimens": _("Choose one or more valves of one type.")})


def _set_specimens(campaign: Campaign, specimens: Sequence[Specimen], by: User) -> None:
    _check_specimens(specimens, by)
    if specimens[0].valve_type_id != campaign.valve_type_id:
        raise ValidationError({"specimens": _("Choose valves of the campaign's type.")})
    present = set(campaign.specimens.all())
    for specimen in present - set(specimens):
        called_for = campaign.items.exclude(called_for="").filter(sample=specimen.number)
        if campaign.runs.filter(specimen=specimen).exists() or called_for.exists():
            message = _("%s has runs, or a test that the body called for, so it stays in the campaign.")
            raise ValidationError({"specimens": message % specimen})
    for specimen in set(specimens) - present:
        trail.log(specimen, "campaign planned", by, changes={"campaign": ["", campaign.number]})
    campaign.specimens.update(may_lack_plan=True)
    campaign.specimens.set(specimens)
    campaign.specimens.update(may_lack_plan=False)


def _conclude(campaign: Campaign, by: User) -> Campaign:
    rejudge_runs(campaign)
    moves.finish(campaign, "change_plan", by)
    return campaign
