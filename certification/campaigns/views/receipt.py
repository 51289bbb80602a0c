"""Receiving a valve, and going straight to the bench if its type is known."""

from typing import Any

from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.utils.translation import gettext as _

from certification.campaigns.models import Campaign, State
from certification.campaigns.precedents import last_factory_test, receive_and_plan_like
from certification.campaigns.readiness import plan_blockers
from certification.campaigns.views.entry import next_test_url
from lims.accounts.models import Role
from lims.accounts.permissions import require
from lims.specimens.models import Specimen, ValveType
from lims.specimens.receipt import receive_specimen
from lims.specimens.views.specimens import receipt_form
from lims.web.pages import Request, chosen, form_page


def receive(request: Request) -> HttpResponse:
    require(request.user, Role.TECHNICIAN)
    form = receipt_form(request)
    known = form.initial["valve_type"]

    def act(valve_type: ValveType, **details: Any) -> Specimen | Campaign:
        if (precedent := chosen(request, Campaign, "precedent")) is None:
            return receive_specimen(request.user, valve_type=valve_type, **details)
        if precedent.valve_type != valve_type:
            raise ValidationError({"valve_type": _("Choose valves of the campaign's type.")})
        return receive_and_plan_like(precedent, request.user, **details)

    return form_page(
        request,
        form,
        act,
        title=_("Receive a valve"),
        submit=_("Receive"),
        back="specimens",
        then=_first_step,
        template="campaigns/receipt.html",
        precedent=known and last_factory_test(known),
    )


def _first_step(made: Specimen | Campaign) -> object:
    if isinstance(made, Campaign) and made.state == State.TESTING and not plan_blockers(made):
        return next_test_url(made, made.specimens.get().pk)
    return made
