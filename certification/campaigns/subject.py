"""A campaign's own copy of the type and valves that it tests, so that no later edit changes it unseen."""

from collections.abc import Iterable
from typing import Any

from certification.campaigns.models import Campaign
from lims.audit import trail
from lims.core.remembering import remembered
from lims.specimens.models import Specimen, ValveType


def describe(valve_type: ValveType, specimens: Iterable[Specimen]) -> dict[str, Any]:
    return {
        "model": valve_type.model,
        "product": valve_type.name,
        "product_zh": valve_type.name_zh,
        "declared": valve_type.declared,
        "valves": {
            specimen.number: {
                "number": specimen.number,
                "serial": specimen.serial,
                "received_on": specimen.received_on.isoformat(),
                "condition": specimen.condition,
                "order_reference": specimen.order_reference,
                "declared": specimen.declared,
            }
            for specimen in specimens
        },
    }


@remembered
def present_subject(campaign: Campaign) -> dict[str, Any]:
    """A closed campaign keeps its copy, whatever becomes of the records."""
    return campaign.subject if campaign.is_closed else describe(campaign.valve_type, campaign.specimens.all())


def edits_since_planning(campaign: Campaign) -> trail.Changes:
    planned, present = campaign.subject, present_subject(campaign)
    return {} if planned == present else trail.differences(_flat(planned), _flat(present))


def _flat(subject: dict[str, Any]) -> dict[str, str]:
    named = {name: subject[name] for name in ("model", "product", "product_zh")}
    valves = {
        f"{number} {name}": value
        for number, valve in subject["valves"].items()
        for name, value in (valve | valve["declared"]).items()
        if name != "declared"
    }
    return named | subject["declared"] | valves
