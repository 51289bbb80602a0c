"""Starting from what was done last time, so that nobody enters it again."""

from typing import Any

from django.db import transaction

from certification.campaigns import planning
from certification.campaigns.models import Campaign, Run, State
from certification.campaigns.planned_tests import PlannedTest
from certification.campaigns.procedures import suitable_procedures
from lims.accounts.models import Role, User
from lims.accounts.permissions import require
from lims.specimens.models import ValveType
from lims.specimens.receipt import receive_specimen
from lims.standards.fields import Choice, Words

# Waivers and a buyer's limits were granted for other valves, so they are never copied.
_COPIED = ("kind", "standard", "body", "place", "options", "decision_rule", "rig_reason")


def last_factory_test(valve_type: ValveType) -> Campaign | None:
    return valve_type.campaigns.filter(kind=Campaign.Kind.FACTORY).exclude(state=State.CANCELLED).first()


@transaction.atomic
def receive_and_plan_like(precedent: Campaign, by: User, **receipt: Any) -> Campaign:
    require(by, Role.TECHNICIAN, on=precedent)
    rigs: dict[str, Any] = {"rig": precedent.rig, "line_rig": precedent.line_rig}
    campaign = planning.plan_campaign(
        by,
        specimens=[receive_specimen(by, valve_type=precedent.valve_type, **receipt)],
        instruments=list(precedent.instruments.all()),
        **{name: getattr(precedent, name) for name in _COPIED},
        **{name: rig for name, rig in rigs.items() if rig and not rig.retired},
    )
    earlier = {item.key: item for item in precedent.items.all()}
    for item in campaign.items.filter(key__in=earlier):
        old = earlier[item.key]
        if old.added and not item.is_tested:
            campaign = planning.add_item(item, by)
        if old.procedure and old.procedure in suitable_procedures(campaign, item.method):
            campaign = planning.choose_procedure(item, by, old.procedure)
    return campaign


def usual_conditions(test: PlannedTest, by: User) -> dict[str, Any]:
    """How the bench was set up. What was measured or attested for another run is never offered."""
    campaign, runs = test.campaign, Run.visible_to(by).filter(voiding=None)
    today = runs.filter(entered_by=by, tested_on=campaign.laboratory.today()).last()
    parameters = {}
    if last := runs.filter(method=test.method.name, campaign__valve_type=campaign.valve_type_id).last():
        # Words such as a seal's number belong to one valve, and to one attempt.
        is_other_cell = last.campaign_id == campaign.pk and last.test != test.key
        is_same_valve = (
            is_other_cell and test.is_for(last.specimen) and (test.sample or len(campaign.valves) == 1)
        )
        kinds = (Choice, Words) if is_same_valve else (Choice,)
        parameters = {
            n: text for n, text in last.parameters.items() if isinstance(test.bench_fields.get(n), kinds)
        }
    return {"ambient": today.ambient if today else "", "parameters": parameters}
