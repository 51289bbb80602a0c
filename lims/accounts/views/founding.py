"""The first page of a new installation."""

import ipaddress

from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from lims.accounts.models import Kind, Organisation, User
from lims.accounts.organisations import DETAILS, found_laboratory, needs_first_laboratory
from lims.accounts.views.fields import (
    check_new_password,
    new_password_fields,
    organisation_fields,
    roles_field,
)
from lims.web.forms import Form, model_fields
from lims.web.pages import form_page


@login_not_required
def set_up(request: HttpRequest) -> HttpResponse:
    if not needs_first_laboratory():
        return redirect("home")
    if not _is_on_this_machine(request):
        raise PermissionDenied(_("Set the laboratory up from the computer that runs it."))

    def act(
        username: str, full_name: str, roles: list[str], password: str, again: str, **details: str
    ) -> None:
        manager = User(username=username, full_name=full_name, roles=roles)
        check_new_password(password, again, manager)
        login(request, found_laboratory(Organisation(**details), manager, password, first=True))

    laboratory = organisation_fields((*DETAILS, "code"))
    laboratory["code"].required = True
    laboratory["time_zone"].widget.attrs["data-local-zone"] = True
    passwords = new_password_fields(_("Password"))
    form = Form(request, {"roles": ["manager"]}).add(laboratory, _("The laboratory"))
    manager = model_fields(User, ("full_name", "username")) | passwords | roles_field(Kind.LABORATORY)
    form.add(manager, _("Its manager"), _("That is you. You add colleagues next."))
    return form_page(
        request, form, act, title=_("Set up your laboratory"), submit=_("Create it"), back=None, then=_home
    )


def _home(outcome: object) -> str:
    return "home"


def _is_on_this_machine(request: HttpRequest) -> bool:
    proxied = any(header in request.headers for header in ("Forwarded", "X-Forwarded-For", "X-Real-IP"))
    return not proxied and ipaddress.ip_address(request.META["REMOTE_ADDR"]).is_loopback
