"""The first page of a new installation."""

import ipaddress
from typing import Any

from django import forms
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.validators import UnicodeUsernameValidator
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from lims.accounts.models import CODE, DocumentLanguages, Kind, Organisation, User
from lims.accounts.organisations import found_laboratory, needs_first_laboratory
from lims.accounts.views.fields import (
    check_new_password,
    new_password_fields,
    organisation_fields,
    roles_field,
)
from lims.core.languages import reading_language
from lims.web.forms import Fields, Form, model_fields
from lims.web.pages import form_page

_ASKED = ("name", "address", "code", "name_zh", "address_zh", "time_zone", "document_languages")
_DOCUMENTS_FOR = {"en": DocumentLanguages.EN, "zh": DocumentLanguages.ZH_EN, "fr": DocumentLanguages.FR_EN}


class _Capitals(forms.CharField):
    def to_python(self, value: Any) -> str:
        return (super().to_python(value) or "").upper()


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

    form = Form(request, {"roles": ["manager"], "document_languages": _DOCUMENTS_FOR[reading_language()]})
    form.add(_laboratory_fields(), _("The laboratory"))
    form.add(_manager_fields(), _("Its manager"), _("That is you. You add colleagues next."))
    return form_page(
        request, form, act, title=_("Set up your laboratory"), submit=_("Create it"), back=None, then=_home
    )


def _laboratory_fields() -> Fields:
    fields = organisation_fields(_ASKED)
    fields["time_zone"].widget.attrs["data-local-zone"] = True
    code = fields["code"]
    fields["code"] = _Capitals(
        label=code.label,
        help_text=f"{CODE.message} {code.help_text}",
        max_length=Organisation._meta.get_field("code").max_length,
        validators=[CODE],
    )
    return fields


def _manager_fields() -> Fields:
    fields = model_fields(User, ("full_name", "username"))
    fields["username"].validators.append(UnicodeUsernameValidator())  # told with the other mistakes
    return fields | roles_field(Kind.LABORATORY) | new_password_fields(_("Password"))


def _home(outcome: object) -> str:
    return "home"


def _is_on_this_machine(request: HttpRequest) -> bool:
    proxied = any(header in request.headers for header in ("Forwarded", "X-Forwarded-For", "X-Real-IP"))
    return not proxied and ipaddress.ip_address(request.META["REMOTE_ADDR"]).is_loopback
