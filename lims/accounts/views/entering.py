"""Pages for someone who is not signed in."""

import ipaddress
from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth import views as auth
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import PermissionDenied, ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from lims.accounts import people
from lims.accounts.models import Kind, Organisation, User
from lims.accounts.organisations import DETAILS, found_laboratory, needs_first_laboratory
from lims.accounts.views.fields import organisation_fields, roles_field
from lims.web.forms import Form, model_fields
from lims.web.pages import form_page


class SignIn(auth.LoginView):
    template_name = "accounts/sign_in.html"

    def get(self, request: HttpRequest, *arguments: Any, **options: Any) -> HttpResponse:
        return redirect("set-up") if needs_first_laboratory() else super().get(request, *arguments, **options)


class SetPassword(auth.PasswordResetConfirmView):
    template_name = "accounts/set_password.html"

    def form_valid(self, form: Any) -> HttpResponse:
        people.set_password(form.user, form.cleaned_data["new_password1"])
        login(self.request, form.user)
        messages.success(self.request, _("Your password is set. Your user name is %s.") % form.user.username)
        return redirect("home")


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
        _check_password(password, again, manager)
        login(request, found_laboratory(Organisation(**details), manager, password, first=True))

    laboratory = organisation_fields((*DETAILS, "code"))
    laboratory["code"].required = True
    laboratory["time_zone"].widget.attrs["data-local-zone"] = True
    secret = forms.PasswordInput({"autocomplete": "new-password"}, render_value=True)
    passwords: dict[str, forms.Field] = {
        "password": forms.CharField(label=_("Password"), strip=False, widget=secret),
        "again": forms.CharField(label=_("Password again"), strip=False, widget=secret),
    }
    form = Form(request, {"roles": ["manager"]}).add(laboratory, _("The laboratory"))
    manager = model_fields(User, ("full_name", "username")) | passwords | roles_field(Kind.LABORATORY)
    form.add(manager, _("Its manager"), _("That is you. You add colleagues next."))
    return form_page(
        request, form, act, title=_("Set up your laboratory"), submit=_("Create it"), back=None, then=_home
    )


def _home(outcome: object) -> str:
    return "home"


def _check_password(password: str, again: str, user: User) -> None:
    if password != again:
        raise ValidationError({"again": _("The two passwords differ.")})
    try:
        validate_password(password, user)
    except ValidationError as error:
        raise ValidationError({"password": error.messages}) from error


def _is_on_this_machine(request: HttpRequest) -> bool:
    proxied = any(header in request.headers for header in ("Forwarded", "X-Forwarded-For", "X-Real-IP"))
    return not proxied and ipaddress.ip_address(request.META["REMOTE_ADDR"]).is_loopback
