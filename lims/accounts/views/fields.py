import zoneinfo
from collections.abc import Iterable

from django import forms
from django.contrib.auth.password_validation import password_validators_help_text_html, validate_password
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from django.utils.translation import ngettext_lazy, pgettext

from lims.accounts.models import ROLES_OF, Organisation, User
from lims.web.forms import Fields, model_fields

# Django's Chinese catalogue lacks this message of its own. Naming it here brings it into ours.
ngettext_lazy(
    "This password is too short. It must contain at least %d character.",
    "This password is too short. It must contain at least %d characters.",
)


def organisation_fields(names: Iterable[str]) -> Fields:
    fields = model_fields(Organisation, names)
    zones = sorted(
        zone for zone in zoneinfo.available_timezones() if "/" in zone and not zone.startswith("Etc")
    )
    fields["time_zone"].widget = forms.Select(choices=[(zone, zone) for zone in ["UTC", *zones]])
    return fields


def roles_field(kind: str) -> Fields:
    """Only a laboratory has roles to choose from."""
    if len(ROLES_OF[kind]) == 1:
        return {}
    return {
        "roles": forms.MultipleChoiceField(
            label=_("Roles"),
            choices=[(role.value, role.label) for role in ROLES_OF[kind]],
            widget=forms.CheckboxSelectMultiple,
            help_text=_("One person may hold several, but never reviews a campaign that they worked on."),
        )
    }


def password_field(label: str, name: str = "password") -> Fields:
    widget = forms.PasswordInput({"autocomplete": "current-password"})
    return {name: forms.CharField(label=label, strip=False, widget=widget)}


def new_password_fields(label: str) -> Fields:
    widget = forms.PasswordInput({"autocomplete": "new-password"}, render_value=True)
    rules = password_validators_help_text_html()
    return {
        "password": forms.CharField(label=label, strip=False, widget=widget, help_text=rules),
        "again": forms.CharField(label=_("The same again"), strip=False, widget=widget),
    }


def check_new_password(password: str, again: str, user: User) -> None:
    if password != again:
        raise ValidationError({"again": _("The two passwords differ.")})
    try:
        validate_password(password, user)
    except ValidationError as error:
        raise ValidationError({"password": error.messages}) from error


def code_field(note: str, *, first: bool = False) -> Fields:
    widget = forms.TextInput({"autocomplete": "one-time-code", "autocapitalize": "none", "autofocus": first})
    label = pgettext("from an authenticator app", "Code")
    return {"code": forms.CharField(label=label, max_length=40, help_text=note, widget=widget)}
