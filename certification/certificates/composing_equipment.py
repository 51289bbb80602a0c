"""The part of a document's content that tells what the tests were made with."""

from collections.abc import Sequence
from typing import Any

from certification.campaigns.equipment import section_result
from certification.campaigns.models import Campaign, InstrumentUse, Run
from certification.certificates import content
from lims.core.statements import statements
from lims.standards.fields import fields_of
from lims.standards.section import TestSection


def instruments_used(runs: Sequence[Run]) -> list[dict[str, str]]:
    uses = InstrumentUse.objects.filter(run__in=runs).select_related("calibration")
    by_calibration = {
        use.calibration_id: {
            **use.described,
            "certificate": use.calibration.certificate,
            "provider": use.calibration.provider,
            "valid_until": use.calibration.valid_until.isoformat(),
        }
        for use in uses
    }
    return sorted(by_calibration.values(), key=lambda used: (used["tag"], used["valid_until"]))


def instruments_planned(campaign: Campaign) -> list[str]:
    return sorted(campaign.instruments.values_list("tag", flat=True))


def rig_of(campaign: Campaign) -> content.Rig | None:
    if (rig := campaign.rig) is None:
        return None
    section: Any = statements(fields_of(TestSection), rig.section)
    return {
        "name": rig.name,
        "description": rig.description,
        "section": section,
        "result": section_result(campaign),
        "reason": campaign.rig_reason,
    }
