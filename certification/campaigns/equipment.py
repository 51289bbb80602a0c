"""The rig and the instruments that a plan names."""

from typing import Any

from django.utils.translation import gettext as _

from certification.campaigns.models import Campaign
from lims.core.remembering import remembered
from lims.readings.reduction import calculate
from lims.standards import registry
from lims.standards.errors import InputError
from lims.standards.method import Calculation
from lims.standards.record import plain
from lims.standards.text import Text

_WITH_REDUCERS = Text(
    "With reducers, on {rig}: {text}", "带异径管，{rig}：{text}", "Avec raccords, sur {rig} : {text}"
)


def section_result(campaign: Campaign) -> dict[str, Any] | None:
    """The rig's test section, checked against the campaign's standard; None if it cannot be."""
    try:
        return _checked_section(campaign)
    except InputError:
        return None


@remembered
def _checked_section(campaign: Campaign) -> dict[str, Any] | None:
    check = registry.find(f"{campaign.standard}.section")
    if campaign.rig is None or not isinstance(check, Calculation):
        return None
    declared = {name: text for name, text in campaign.declared.items() if name in check.parameter_fields}
    record = calculate(check, declared | campaign.rig.section)
    if campaign.line_rig and (line_size := campaign.options.get("line_size")):
        line = calculate(check, declared | campaign.line_rig.section | {"line_size": line_size})
        for name in ("checks", "conditions_met"):
            record[name] += [_of_line(each, campaign.line_rig.name) for each in line[name]]
    return record


def _of_line(check: dict[str, Any], rig: str) -> dict[str, Any]:
    said = {name: _WITH_REDUCERS.format(rig=rig, text=Text(**check[name])) for name in ("subject", "message")}
    return check | plain(said)


@remembered
def equipment_blockers(campaign: Campaign) -> list[str]:
    found, programme = [], campaign.programme
    needs_approval = campaign.is_type_test and programme.body_approves_equipment
    if campaign.rig is None and (needs_approval or programme.reports_rig):
        found.append(_("The plan must name the rig."))
    if campaign.line_rig is None and "line_size" in campaign.options:
        found.append(
            _("The plan must name the rig for the tests with reducers, whose pipe is the line's size.")
        )
    if needs_approval and not campaign.instruments.exists():
        found.append(_("The plan must name the instruments, which the body approves."))
    try:
        section = _checked_section(campaign)
    except InputError as error:
        return [*found, _("The rig's test section cannot be checked: %s") % error]
    if section and not campaign.rig_reason and any(c["status"] == "deviation" for c in section["checks"]):
        found.append(_("The rig's test section deviates from the standard. Give the reason in the plan."))
    return found
