"""The list of saved mappings."""

from functools import partial

from django.http import HttpResponse
from django.http.response import HttpResponseBase
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from lims.accounts.permissions import require
from lims.mappings.actions import KEEPERS, remove_mapping
from lims.mappings.models import FileMapping
from lims.web.lists import Column, Listing, list_page
from lims.web.pages import Request, button_press, find


def _choices(mapping: FileMapping) -> str:
    return render_to_string("mappings/choices.html", {"choices": mapping.choices, "method": ""})


def _removal(mapping: FileMapping) -> str:
    button = '<button class="link" form="removal" formaction="{}">{}</button>'
    return format_html(button, reverse("remove-mapping", args=[mapping.pk]), _("Remove"))


MAPPINGS = Listing(
    _("Saved mappings"),
    [
        Column(_("Name"), "name", wraps=False),
        Column(_("Headers"), value=lambda mapping: " · ".join(mapping.headers)),
        Column(_("Choices"), value=_choices, exported=False, wraps=False),
        Column(_("Saved"), "saved_at", wraps=False),
        Column(_("Saved by"), "by__full_name", wraps=False),
        Column(_("Removal"), value=_removal, exported=False),
    ],
    searched=("name",),
    selected=("by",),
    address=lambda mapping: "",
)


def mapping_list(request: Request) -> HttpResponseBase:
    require(request.user, *KEEPERS)
    return list_page(request, MAPPINGS, FileMapping.visible_to(request.user), "mappings/list.html")


@require_POST
def remove(request: Request, pk: int) -> HttpResponse:
    mapping = find(request, FileMapping, pk)
    return button_press(request, partial(remove_mapping, mapping, request.user), back="mappings")
