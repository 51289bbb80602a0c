"""Actions on sizings and order sheets, which belong to the organisation that made them."""

from collections.abc import Mapping
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from certification.selection.comparison import units_of
from certification.selection.models import OrderSheet, Sizing
from lims.accounts.models import STAFF, Role, User
from lims.accounts.permissions import require
from lims.audit import trail
from lims.readings.parameters.given import filled, read_parameters
from lims.readings.reduction import calculate
from lims.standards.fields import fields_of
from lims.standards.sizing import duty as sizing_duty
from lims.standards.sizing import order_sheet as annex_b

SIZERS = (*STAFF, Role.MANUFACTURER)
SHEET_FIELDS = fields_of(annex_b.OrderSheet)


def size(duty: Mapping[str, str]) -> dict[str, Any]:
    return calculate(sizing_duty.DECLARATION, duty)


def read_sheet(given: Mapping[str, str]) -> annex_b.OrderSheet:
    return annex_b.OrderSheet(**read_parameters(SHEET_FIELDS, given))


@transaction.atomic
def save_sizing(
    by: User, *, title: str, duty: Mapping[str, str], units: Mapping[str, str] | None = None
) -> Sizing:
    require(by, *SIZERS)
    if odd := [name for name, unit in (units or {}).items() if unit not in units_of(name)]:
        raise ValidationError(
            {f"units.{name}": _("This figure cannot be shown in this unit.") for name in odd}
        )
    sizing = Sizing(organisation=by.organisation, title=title.strip(), duty=filled(duty), by=by)
    sizing.units, sizing.result = dict(units or {}), size(sizing.duty)
    trail.log(sizing.save_checked(), "saved", by, laboratory=by.organisation)
    return sizing


@transaction.atomic
def add_order_sheet(by: User, **details: Any) -> OrderSheet:
    require(by, *SIZERS)
    return _save(OrderSheet(organisation=by.organisation), by, details, "added")


@transaction.atomic
def change_order_sheet(sheet: OrderSheet, by: User, **details: Any) -> OrderSheet:
    require(by, *SIZERS, on=sheet)
    return _save(sheet.locked(), by, details, "changed")


def _save(sheet: OrderSheet, by: User, details: dict[str, Any], action: str) -> OrderSheet:
    if "given" in details:
        details["given"] = filled(details["given"])
    changes = trail.assign(sheet, details, ("reference", "given"))
    read_sheet(sheet.given)
    sheet.save_checked()
    if changes:
        trail.log(sheet, action, by, changes=changes, laboratory=by.organisation)
    return sheet
