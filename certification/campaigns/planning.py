"""Actions on a campaign's plan. Each change voids the approvals given so far."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from certification.campaigns import moves
from certification.campaigns.models import Campaign, PlanItem, Procedure, Run, State
from certification.campaigns.planned_tests import agreeable_fields, planned_tests
from certification.campaigns.procedures import suitable_procedures
from certification.campaigns.progress import failed_in
from certification.campaigns.reducing import request_reduction
from certification.campaigns.subject import describe, edits_since_planning, present_subject
from lims.accounts.models import Kind, Role, User
from lims.accounts.permissions import require, require_partner
from lims.audit import trail
from lims.core.refusals import Refused, written
from lims.readings.parameters import read_parameters
from lims.specimens.models import Specimen
from lims.specimens.valve_types import filled
from lims.standards import registry
from lims.standards.programme import Brief
from lims.standards.record import plain

EDITABLE = ("body", "place", "options", "agreed", "agreement")


@transaction.atomic
def plan_campaign(
    by: User, *, specimens: Sequence[Specimen], kind: str, standard: str = "gb10869", **details: Any
) -> Campaign:
    require(by, Role.TECHNICIAN)
    for specimen in specimens:
        require(by, Role.TECHNICIAN, on=specimen)
    if len({specimen.valve_type_id for specimen in specimens}) != 1:
        raise ValidationError({"specimens": _("Choose one or more valves of one type.")})
    laboratory, valve_type = by.organisation, specimens[0].valve_type
    programme = registry.programmes().get(standard)
    if programme is None or programme.valve_kind != valve_type.kind:
        raise ValidationError({"standard": _("This standard has no test programme for this kind of valve.")})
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
    campaign.contributors.add(by)
    _lay_out_items(campaign)
    trail.log(campaign, "planned", by, changes={"kind": ["", kind], **changes})
    for specimen in specimens:
        trail.log(specimen, "campaign planned", by, changes={"campaign": ["", campaign.number]})
    return campaign


@transaction.atomic
def change_plan(campaign: Campaign, by: User, *, reason: str = "", **details: Any) -> Campaign:
    """Also takes in what has been edited in the records of the valves and their type."""
    campaign = moves.begin(campaign, "change_plan", by)
    body_id, has_runs = campaign.body_id, campaign.runs.exists()
    changes = edits_since_planning(campaign) | _set_details(campaign, details)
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
    _lay_out_items(campaign.save_checked())
    trail.log(campaign, "plan changed", by, reason=written(reason) if has_runs else reason, changes=changes)
    return _conclude(campaign, by)


@transaction.atomic
def waive_item(item: PlanItem, by: User, reason: str) -> Campaign:
    campaign, item = _begin(item, by)
    if not item.is_tested:
        raise Refused(_("“%(item)s” is not being tested.") % {"item": item})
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
    moves.finish(campaign, "cancel", by)
    return campaign


def _begin(item: PlanItem, by: User) -> tuple[Campaign, PlanItem]:
    return moves.begin(item.campaign, "change_plan", by), item.locked()


def _set_details(campaign: Campaign, details: Mapping[str, Any]) -> trail.Changes:
    tidied = {name: filled(details[name]) for name in ("options", "agreed") if name in details}
    changes = trail.assign(campaign, {**details, **tidied}, EDITABLE)
    if campaign.body:
        require_partner(campaign.laboratory, campaign.body, Kind.BODY, "body")
    elif campaign.is_type_test:
        raise ValidationError({"body": _("A type test needs an independent body.")})
    if read_parameters(agreeable_fields(campaign.standard), campaign.agreed) and not campaign.agreement:
        raise ValidationError({"agreement": _("Name the contract or letter in which the buyer agreed them.")})
    return changes


def _lay_out_items(campaign: Campaign) -> None:
    """Bring the items in line with the standard's table, keeping the planner's choices."""
    programme = campaign.programme
    options = programme.options(**read_parameters(programme.option_fields, campaign.options))
    valve = campaign.valve_type.valve_kind.read_valve(campaign.declared)
    proposal = programme.propose(Brief(is_type_test=campaign.is_type_test, valve=valve, options=options))
    campaign.interpretations = plain(proposal.interpretations)
    campaign.save()

    existing = {item.key: item for item in campaign.items.all()}
    suitable: dict[str, list[Procedure]] = {}
    for position, proposed in enumerate([*proposal.items, *proposal.extras]):
        item = existing.pop(proposed.key, None) or PlanItem(campaign=campaign)
        for name, value in plain(asdict(proposed)).items():
            setattr(item, name, value)
        item.position = position
        if position >= len(proposal.items):
            item.demand = PlanItem.Demand.OPTIONAL
        else:
            item.demand = PlanItem.Demand.EXEMPT if proposed.exemption else PlanItem.Demand.REQUIRED
        if item.method not in suitable:
            suitable[item.method] = list(suitable_procedures(campaign, item.method))
        item.procedure = _procedure_for(item, suitable[item.method], valve.pn)
        item.save()
    for item in existing.values():
        item.demand, item.added = PlanItem.Demand.OPTIONAL, False
        item.save()


def _procedure_for(item: PlanItem, suitable: Sequence[Procedure], pn: float | None) -> Procedure | None:
    if item.procedure and item.procedure.pn in (None, pn and round(pn)):
        return item.procedure
    return suitable[0] if len(suitable) == 1 else None


def _conclude(campaign: Campaign, by: User) -> Campaign:
    tests = planned_tests(campaign)
    untested = [item for item in campaign.items.all() if not item.is_tested]
    for run in Run.objects.filter(campaign=campaign).prefetch_related(*Run.DETAILS):
        for item in (item for item in untested if item.test == run.test):
            words = {"item": item, "run": run.short_number}
            if run.is_live and run.test not in tests and run.result is None:
                raise Refused(_("Run %(run)s has no result yet. Wait for it, or void it.") % words)
            if failed_in(run, item) and (item.waiver or run.test not in tests):
                raise Refused(_("“%(item)s” failed in run %(run)s, so it cannot leave the plan.") % words)
        if run.is_live and run.test in tests:
            request_reduction(run, tests[run.test])
    moves.finish(campaign, "change_plan", by)
    return campaign
