"""Actions on a laboratory's procedures, and which of them suit a plan."""

from collections.abc import Mapping
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from certification.campaigns.models import Campaign, Procedure
from certification.campaigns.planned_tests import fields_set_by
from lims.accounts.models import Role, User
from lims.accounts.permissions import require
from lims.audit import trail
from lims.core.refusals import Refused, written
from lims.readings.parameters.given import filled, read_parameters
from lims.standards import registry
from lims.standards.fields import Field, SetBy

DETAILS = ("name", "source", "pn", "is_example")


def criteria_by_method() -> dict[str, dict[str, Field]]:
    found = {method.name: fields_set_by(method, SetBy.PROCEDURE) for method in registry.methods()}
    return {name: fields for name, fields in found.items() if fields}


def suitable_procedures(campaign: Campaign, method: str) -> QuerySet[Procedure]:
    pn = campaign.valve_type.valve_kind.read_valve(campaign.declared).pn
    rating = Q(pn=None) | Q(pn=round(pn)) if pn else Q(pn=None)
    return Procedure.objects.filter(rating, laboratory=campaign.laboratory_id, method=method, retired=False)


@transaction.atomic
def add_procedure(by: User, *, method: str, parameters: Mapping[str, str], **details: Any) -> Procedure:
    require(by, Role.MANAGER)
    if method not in criteria_by_method():
        raise ValidationError({"method": _("This method takes no procedure.")})
    if not read_parameters(criteria_by_method()[method], parameters):
        raise ValidationError(_("Give at least one criterion."))
    procedure = Procedure(laboratory=by.organisation, method=method)
    changes = trail.assign(procedure, {**details, "parameters": filled(parameters)}, (*DETAILS, "parameters"))
    trail.log(procedure.save_checked(), "added", by, changes=changes)
    return procedure


@transaction.atomic
def retire_procedure(procedure: Procedure, by: User, reason: str) -> None:
    """Plans that name it keep it."""
    require(by, Role.MANAGER, on=procedure)
    procedure = procedure.locked()
    if procedure.retired:
        raise Refused(_("This procedure is already retired."))
    procedure.retired = True
    procedure.save()
    trail.log(procedure, "retired", by, reason=written(reason))
