from functools import partial

from django import forms
from django.http import Http404, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from lims.accounts.models import SUPPLIERS, Kind, Organisation, User
from lims.accounts.permissions import require
from lims.core.statements import statements
from lims.specimens import valve_types
from lims.specimens.kinds import KINDS
from lims.specimens.models import Manual, Specimen, ValveType
from lims.standards.text import localised
from lims.web.downloads import download
from lims.web.forms import Form, declared_fields, file_field, model_fields, values_of
from lims.web.lists import Column, Filter, Listing, list_page
from lims.web.own_units import own_statements
from lims.web.pages import Request, chosen, find, form_page, to_it

_NAMES = ("model", "name", "name_zh")


def by_manufacturer(path: str = "") -> Filter:
    """For any list. `path` leads from its records to their valve type."""

    def firms(user: User) -> list[tuple[int, str]]:
        return list(Organisation.visible_to(user).filter(kind=Kind.MANUFACTURER).values_list("pk", "name"))

    return Filter("manufacturer", gettext_lazy("Any manufacturer"), firms, f"{path}manufacturer")


def _figure(name: str, found: ValveType) -> str:
    stated = statements(found.declared_fields, {name: found.declared[name]} if name in found.declared else {})
    return localised(stated[0]["value"]) if stated else ""


VALVE_TYPES = Listing(
    gettext_lazy("Valve types"),
    [
        Column(gettext_lazy("Model"), "model"),
        Column(gettext_lazy("Product"), "name", value=lambda found: found.name or found.name_zh),
        Column(gettext_lazy("Kind"), "kind"),
        Column(gettext_lazy("Manufacturer"), "manufacturer__name"),
        Column("DN", value=partial(_figure, "size")),
        Column("PN", value=partial(_figure, "pn")),
        Column(gettext_lazy("Rated Kv"), value=partial(_figure, "rated_kv")),
    ],
    searched=(*_NAMES, "manufacturer__name"),
    filters=[
        Filter("kind", gettext_lazy("Any kind"), [(key, each.label) for key, each in KINDS.items()]),
        by_manufacturer(),
    ],
    selected=("manufacturer",),
)


def valve_type_list(request: Request) -> HttpResponseBase:
    return list_page(request, VALVE_TYPES, ValveType.visible_to(request.user), "specimens/valve_types.html")


def valve_type(request: Request, pk: int) -> HttpResponse:
    found = find(request, ValveType, pk)
    specimens = Specimen.visible_to(request.user).filter(valve_type=found)[:10]
    context = {
        "valve_type": found,
        "declared": own_statements(found.declared_fields, found.declared),
        "specimens": specimens,
        "may_edit": found.may_be_edited_by(request.user),
    }
    return render(request, "specimens/valve_type.html", context)


def add_valve_type(request: Request) -> HttpResponse:
    user = request.user
    require(user, *SUPPLIERS)
    if user.in_laboratory:
        name, firms = "manufacturer", user.organisation.partners.filter(kind=Kind.MANUFACTURER)
    else:
        name, firms = "laboratory", user.organisation.laboratories.all()
    picker = forms.ModelChoiceField(
        firms, label=Kind(name).label, empty_label=None if len(firms) == 1 else "—"
    )
    picker.help_text = "" if firms else _("None yet. A manager adds manufacturers under People and firms.")
    like = chosen(request, ValveType, "like")
    initial = values_of(like, ("manufacturer", "name", "name_zh", "declared")) if like else {}
    kind = like.kind if like else request.GET.get("kind", "control")
    if kind not in KINDS:
        raise Http404
    form = Form(request, initial).add({name: picker} | model_fields(ValveType, _NAMES))
    return form_page(
        request,
        _with_declared(form, ValveType(kind=kind)),
        partial(valve_types.add_valve_type, user, kind=kind),
        title=_("Add a valve type"),
        tabs=[] if like else [(f"?kind={key}", each.label, key == kind) for key, each in KINDS.items()],
        submit=_("Add"),
        back="valve-types",
        then=to_it,
    )


def change_valve_type(request: Request, pk: int) -> HttpResponse:
    found = find(request, ValveType, pk, *SUPPLIERS)
    form = Form(request, values_of(found, valve_types.EDITABLE)).add(model_fields(ValveType, _NAMES))
    return form_page(
        request,
        _with_declared(form, found),
        partial(valve_types.change_valve_type, found, request.user),
        title=_("Edit %s") % found,
        intro=_(
            "A change voids the approvals of this type's open campaigns. Issued documents stay as they are."
        ),
        submit=_("Save"),
        back=found,
        edits=found,
    )


def add_manual(request: Request, pk: int) -> HttpResponse:
    found = find(request, ValveType, pk, *SUPPLIERS)
    form = Form(request).add(file_field(note=_("It goes into the delivery set of every valve of this type.")))
    act = partial(valve_types.add_manual, found, request.user)
    return form_page(
        request, form, act, title=_("Instruction manual of %s") % found, submit=_("Upload"), back=found
    )


def manual_file(request: Request, pk: int) -> HttpResponseBase:
    return download(find(request, Manual, pk).file)


def _with_declared(form: Form, found: ValveType) -> Form:
    note = _("As the manufacturer states it. Planning a campaign says if a test needs more.")
    return form.add(declared_fields("declared", found.declared_fields), _("Declared data"), note)
