"""Actions on rigs."""

from collections.abc import Mapping
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from instruments.rigs.models import Rig
from lims.accounts.models import Role, User
from lims.accounts.permissions import require
from lims.audit import trail
from lims.core.refusals import Refused, written
from lims.readings.parameters.given import filled, read_parameters
from lims.standards.fields import fields_of
from lims.standards.section import TestSection

DETAILS = ("name", "description")
SECTION = fields_of(TestSection)


@transaction.atomic
def add_rig(by: User, *, section: Mapping[str, str] | None = None, **details: Any) -> Rig:
    """A rig for safety valves has no test section."""
    require(by, Role.MANAGER)
    rig = Rig(laboratory=by.organisation)
    changes = trail.assign(rig, {**details, "section": filled(section or {})}, (*DETAILS, "section"))
    if rig.section:
        TestSection(**read_parameters(SECTION, rig.section))
    trail.log(rig.save_checked(), "added", by, changes=changes)
    return rig


@transaction.atomic
def retire_rig(rig: Rig, by: User, reason: str) -> None:
    """Plans that name it keep it."""
    require(by, Role.MANAGER, on=rig)
    rig = rig.locked()
    if rig.retired:
        raise Refused(_("This rig is already retired."))
    rig.retired = True
    rig.save()
    trail.log(rig, "retired", by, reason=written(reason))
