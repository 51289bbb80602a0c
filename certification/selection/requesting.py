"""Actions on test requests: a manufacturer sends or withdraws one; the laboratory accepts or declines it."""

import datetime
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from certification.campaigns.planning import plan_campaign, standard_for
from certification.selection.models import OrderSheet, TestRequest
from certification.selection.telling import ANSWERERS, tell_of_state
from lims.accounts.models import Kind, Organisation, Role, User
from lims.accounts.permissions import require, require_partner
from lims.audit import trail
from lims.core.refusals import Refused, written
from lims.specimens.models import Specimen, ValveType
from lims.specimens.receipt import receive_specimen
from lims.specimens.valve_types import add_valve_type
from lims.standards.control_valve import ACTUATOR
from lims.standards.errors import InputError, Problem

MOST_VALVES = 100
_LONGEST_SERIAL = 60


def declared_by(order: Mapping[str, str]) -> dict[str, str]:
    """What an order sheet already says of a new type."""
    names = {"size": "size", "pn": "inlet_pn", "working_dp": "shut_off_dp"}
    names |= {name: name for name in ("characteristic", "leakage_class")}
    if order.get("drive") in ACTUATOR.options:
        names["actuator"] = "drive"
    return {name: order[theirs] for name, theirs in names.items() if theirs in order}


@transaction.atomic
def send_request(
    by: User,
    *,
    kind: str,
    serials: Sequence[str],
    standard: str = "",
    valve_type: ValveType | None = None,
    order_sheet: OrderSheet | None = None,
    laboratory: Organisation | None = None,
    model: str = "",
    declared: Mapping[str, str] | None = None,
    note: str = "",
) -> TestRequest:
    """Without a type, one is added at `laboratory` from the order sheet, with `model` and `declared`."""
    require(by, Role.MANUFACTURER, on=valve_type)
    require(by, Role.MANUFACTURER, on=order_sheet)
    order = order_sheet.locked().given if order_sheet else {}
    if valve_type is None:
        if order_sheet is None:
            raise ValidationError({"valve_type": _("Send a valve type, an order sheet or both.")})
        data = declared_by(order) | dict(declared or {})
        valve_type = add_valve_type(
            by, laboratory=laboratory, model=model or order.get("model", ""), declared=data
        )
    elif model or declared or laboratory not in (None, valve_type.laboratory):
        raise ValidationError({"valve_type": _("This type already has its laboratory, model and data.")})
    elif order_sheet and valve_type.kind != "control":
        raise ValidationError({"valve_type": _("An order sheet is for a control valve.")})
    laboratory = valve_type.laboratory
    require_partner(laboratory, by.organisation, Kind.MANUFACTURER, "laboratory")
    standard = standard_for(valve_type.kind, standard)
    request = TestRequest(
        laboratory=laboratory,
        number=laboratory.next_number("Q"),
        valve_type=valve_type,
        order=order,
        order_reference=order_sheet.reference if order_sheet else "",
        standard=standard,
        kind=kind,
        serials=_checked(serials),
        note=note.strip(),
        sent_by=by,
    )
    trail.log(request.save_checked(), "sent", by)
    tell_of_state(request)
    return request


def lacking_data(request: TestRequest) -> list[Problem]:
    """What the usual plan would miss in the type's data, to be put right before the valves are shipped."""
    try:
        request.programme.propose(request.usual_brief)
    except InputError as error:
        return [each for each in error.problems if each.parameter in request.valve_type.declared_fields]
    return []


@transaction.atomic
def accept_request(
    request: TestRequest,
    by: User,
    *,
    condition: str,
    received_on: datetime.date | None = None,
    serials: Sequence[str] | None = None,
    valves: Sequence[Mapping[str, str]] = (),
    **plan: Any,
) -> TestRequest:
    """Receive the valves and plan their campaign, or do neither.

    `serials` replaces the request's where other valves arrived. `valves` holds, in the same order, what
    sets each apart within a range. A valve that is already here is tested again.
    """
    require(by, Role.TECHNICIAN, on=request)
    request = _unanswered(request)
    serials = _checked(request.serials if serials is None else serials)
    if any(any(each.values()) for each in valves[len(serials) :]):
        raise ValidationError({"serials": _("More valves are described than there are serial numbers.")})
    receipt = {
        "condition": condition,
        "received_on": received_on or request.laboratory.today(),
        "order_reference": request.order_reference,
    }
    specimens = [
        _specimen(request.valve_type, by, serial, valves[n] if n < len(valves) else {}, receipt)
        for n, serial in enumerate(serials)
    ]
    campaign = plan_campaign(by, specimens=specimens, kind=request.kind, standard=request.standard, **plan)
    answer = {"state": TestRequest.State.ACCEPTED, "campaign": campaign, "serials": serials}
    changes = trail.assign(request, answer, answer)
    trail.log(request.save_checked(), "accepted", by, changes=changes)
    trail.log(campaign, "requested", by, changes={"request": ["", request.number]})
    tell_of_state(request)
    return request


@transaction.atomic
def decline_request(request: TestRequest, by: User, reason: str) -> TestRequest:
    require(by, *ANSWERERS, on=request)
    request = _unanswered(request)
    request.state, request.reason = TestRequest.State.DECLINED, written(reason)
    trail.log(request.save_checked(), "declined", by, reason=request.reason)
    tell_of_state(request)
    return request


@transaction.atomic
def withdraw_request(request: TestRequest, by: User, reason: str) -> TestRequest:
    """Anyone of the firm that sent it may, so that it does not hang on one person."""
    require(by, Role.MANUFACTURER, on=request)
    request = _unanswered(request)
    request.state, request.reason = TestRequest.State.WITHDRAWN, written(reason)
    trail.log(request.save_checked(), "withdrawn", by, reason=request.reason)
    tell_of_state(request)
    return request


def _unanswered(request: TestRequest) -> TestRequest:
    request = request.locked()
    if request.state == TestRequest.State.WITHDRAWN:
        raise Refused(_("The manufacturer has withdrawn this request."))
    if request.state != TestRequest.State.SENT:
        raise Refused(_("This request has already been answered."))
    return request


def _checked(serials: Sequence[str]) -> list[str]:
    tidied = [serial.strip() for serial in serials if serial.strip()]
    if not 0 < len(tidied) <= MOST_VALVES:
        raise ValidationError({"serials": _("Give 1 to %d serial numbers.") % MOST_VALVES})
    folded = [serial.lower() for serial in tidied]
    for serial in tidied:
        if folded.count(serial.lower()) > 1:
            raise ValidationError({"serials": _("“%s” is listed twice.") % serial})
        if len(serial) > _LONGEST_SERIAL:
            raise ValidationError(
                {"serials": _("A serial number has at most %d characters.") % _LONGEST_SERIAL}
            )
    return tidied


def _specimen(
    valve_type: ValveType, by: User, serial: str, declared: Mapping[str, str], receipt: Mapping[str, Any]
) -> Specimen:
    if here := valve_type.specimens.filter(serial__iexact=serial).first():
        return here
    try:
        return receive_specimen(by, valve_type=valve_type, serial=serial, declared=declared, **receipt)
    except InputError as error:
        raise ValidationError(
            [str(replace(each, file=serial).described) for each in error.problems]
        ) from None
