from functools import partial

from django.http import HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.utils.text import Truncator
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from instruments.rigs import actions
from instruments.rigs.models import Rig
from lims.accounts.models import STAFF, Role
from lims.accounts.permissions import require
from lims.core.statements import statements
from lims.web.forms import Form, declared_fields, model_fields, reason_field, values_of
from lims.web.lists import Column, Listing, list_page
from lims.web.lists.retirement import BY_RETIREMENT, service_badge
from lims.web.pages import Request, chosen, find, form_page, to_it

RIGS = Listing(
    gettext_lazy("Rigs"),
    [
        Column(gettext_lazy("Rig"), "name"),
        Column(
            gettext_lazy("Description"),
            value=lambda rig: Truncator(rig.description).chars(160),
            exported=False,
        ),
        Column(gettext_lazy("Description"), "description", on_page=False),
        Column(gettext_lazy("State"), "retired", value=lambda rig: service_badge(rig.retired)),
    ],
    searched=actions.DETAILS,
    filters=[BY_RETIREMENT],
    is_faded=lambda rig: rig.retired,
)


def rig_list(request: Request) -> HttpResponseBase:
    require(request.user, *STAFF)
    return list_page(request, RIGS, Rig.visible_to(request.user), "rigs/list.html")


def rig(request: Request, pk: int) -> HttpResponse:
    found = find(request, Rig, pk)
    return render(
        request, "rigs/rig.html", {"rig": found, "section": statements(actions.SECTION, found.section)}
    )


def add_rig(request: Request) -> HttpResponse:
    require(request.user, Role.MANAGER)
    like = chosen(request, Rig, "like")
    form = Form(request, values_of(like, (*actions.DETAILS, "section")) if like else None)
    section = declared_fields("section", actions.SECTION)
    for field in section.values():
        field.required, field.initial = False, None  # so that the whole section can stay empty
    note = _("Each campaign checks it against its standard. Leave it empty for a safety valve rig.")
    return form_page(
        request,
        form.add(model_fields(Rig, actions.DETAILS)).add(section, _("Test section"), note),
        partial(actions.add_rig, request.user),
        title=_("Add a rig"),
        submit=_("Add"),
        back="rigs",
        then=to_it,
    )


def retire(request: Request, pk: int) -> HttpResponse:
    found = find(request, Rig, pk, Role.MANAGER)
    return form_page(
        request,
        Form(request).add(reason_field()),
        partial(actions.retire_rig, found, request.user),
        title=_("Retire %s") % found,
        intro=_("New plans cannot choose it. Plans that name it keep it."),
        submit=_("Retire it"),
        back=found,
    )
