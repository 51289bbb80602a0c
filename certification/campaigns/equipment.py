"""The rig and the instruments that a plan names."""

from typing import Any

from django.utils.translation import gettext as _

from certification.campaigns.models import Campaign
from lims.readings.reduction import calculate
from lims.standards import registry
from lims.standards.errors import InputError
from lims.standards.method import Calculation


def section_result(campaign: Campaign) -> dict[str, Any] | None:
    """The rig's test section, checked against the campaign's standard; None if it cannot be."""
    try:
        return _checked_section(campaign)
    except InputError:
        return None


def _checked_section(campaign: Campaign) -> dict[str, Any] | None:
    check = registry.find(f"{campaign.standard}.section")
    if campaign.rig is None or not isinstance(check, Calculation):
        return None
    declared = {name: text for name, text in campaign.declared.items() if name in check.parameter_fields}
    return calculate(check, declared | campaign.rig.section)


def equipment_blockers(campaign: Campaign) -> list[str]:
    found, programme = [], campaign.programme
    needs_approval = campaign.is_type_test and programme.body_approves_equipment
    if campaign.rig is None and (needs_approval or programme.reports_rig):
        found.append(_("The plan must name the rig."))
    if needs_approval and not campaign.instruments.exists():
        found.append(_("The plan must name the instruments, which the body approves."))
    try:
        section = _checked_section(campaign)
    except InputError as error:
        return [*found, _("The rig's test section cannot be checked: %s") % error]
    if section and not campaign.rig_reason and any(c["status"] == "deviation" for c in section["checks"]):
        found.append(_("The rig's test section deviates from the standard. Give the reason in the plan."))
    return found
