"""Notices about test requests, for the side that did not act."""

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from certification.selection.models import TestRequest
from lims.accounts.models import Role, User
from lims.notices.sending import Fold, notify

ANSWERERS = (Role.TECHNICIAN, Role.MANAGER)
_NEWS: dict[str, tuple] = {
    TestRequest.State.SENT: (ANSWERERS, _("Test request to answer: %s")),
    TestRequest.State.WITHDRAWN: (ANSWERERS, _("Test request withdrawn: %s")),
    TestRequest.State.ACCEPTED: ((Role.MANUFACTURER,), _("Test request accepted: %s")),
    TestRequest.State.DECLINED: ((Role.MANUFACTURER,), _("Test request declined: %s")),
}


def tell_of_state(request: TestRequest) -> None:
    roles, headline = _NEWS[request.state]
    people = User.objects.filter(organisation__in=(request.laboratory_id, request.valve_type.manufacturer_id))
    notify(
        [person for person in people if person.has_role(*roles)],
        lambda: f"{headline % request.number}\n{request.reason}".strip(),
        request.get_absolute_url(),
        laboratory=request.laboratory,
        fold=Fold(f"request-{request.state}", reverse("test-requests", query={"state": request.state})),
    )
