from functools import partial

from django.http import Http404, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from certification.campaigns import procedures
from certification.campaigns.models import Procedure
from certification.campaigns.statements import parameter_statements
from lims.accounts.models import STAFF, Role
from lims.accounts.permissions import require
from lims.readings.parameters.given import accepted_parameters
from lims.standards import registry
from lims.standards.text import localised
from lims.web.forms import Form, declared_fields, model_fields, reason_field
from lims.web.lists import Badge, Column, Listing, list_page
from lims.web.lists.retirement import BY_RETIREMENT, service_badge
from lims.web.locale_tags import in_series
from lims.web.own_units import own_statements
from lims.web.pages import Request, find, form_page


def _criteria(found: Procedure) -> str:
    stated = localised(parameter_statements(found.method, found.parameters))
    return in_series(f"{each['label']} {each['value']}" for each in stated)


def _state(found: Procedure) -> Badge:
    return (
        Badge("deviation", _("Example"))
        if found.is_example and not found.retired
        else service_badge(found.retired)
    )


PROCEDURES = Listing(
    gettext_lazy("Procedures"),
    [
        Column(gettext_lazy("Procedure"), "name"),
        Column(gettext_lazy("Source"), "source"),
        Column(gettext_lazy("Test"), "method", value=lambda found: registry.method(found.method).title),
        Column("PN", "pn", value=lambda found: found.pn or gettext_lazy("Any")),
        Column(gettext_lazy("Criteria"), value=_criteria),
        Column(gettext_lazy("State"), "retired", value=_state),
    ],
    searched=("name", "source"),
    filters=[BY_RETIREMENT],
    is_faded=lambda found: found.retired,
)


def procedure_list(request: Request) -> HttpResponseBase:
    require(request.user, *STAFF)
    methods = [registry.method(name) for name in procedures.criteria_by_method()]
    found = Procedure.visible_to(request.user)
    return list_page(request, PROCEDURES, found, "campaigns/procedures.html", methods=methods)


def procedure(request: Request, pk: int) -> HttpResponse:
    found = find(request, Procedure, pk)
    method = registry.method(found.method)
    criteria = own_statements(accepted_parameters(method), found.parameters)
    context = {"procedure": found, "method": method, "criteria": criteria}
    return render(request, "campaigns/procedure.html", context)


def add_procedure(request: Request, method: str) -> HttpResponse:
    require(request.user, Role.MANAGER)
    if (criteria := procedures.criteria_by_method().get(method)) is None:
        raise Http404
    form = Form(request).add(model_fields(Procedure, procedures.DETAILS))
    return form_page(
        request,
        form.add(declared_fields("parameters", criteria), _("Criteria")),
        partial(procedures.add_procedure, request.user, method=method),
        title=_("Add a procedure: %s") % registry.method(method).title,
        submit=_("Add"),
        back="procedures",
    )


def retire(request: Request, pk: int) -> HttpResponse:
    found = find(request, Procedure, pk, Role.MANAGER)
    return form_page(
        request,
        Form(request).add(reason_field()),
        partial(procedures.retire_procedure, found, request.user),
        title=_("Retire %s") % found,
        intro=_("New plans cannot choose it. Plans that name it keep it."),
        submit=_("Retire it"),
        back=found,
    )
