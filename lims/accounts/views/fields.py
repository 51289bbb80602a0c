import zoneinfo
from collections.abc import Iterable

from django import forms
from django.utils.translation import gettext as _

from lims.accounts.models import ROLES_OF, Organisation
from lims.web.forms import Fields, model_fields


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
