from functools import partial

from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from certification.campaigns import procedures
from certification.campaigns.models import Procedure
from certification.campaigns.statements import parameter_statements
from lims.accounts.models import STAFF, Role
from lims.accounts.permissions import require
from lims.standards import registry
from lims.web.forms import Form, declared_fields, model_fields, reason_field
from lims.web.pages import Request, find, form_page, listing


def procedure_list(request: Request) -> HttpResponse:
    require(request.user, *STAFF)
    context = listing(request, Procedure.visible_to(request.user), ("name", "source"))
    context["rows"] = [_described(each) for each in context["page"]]
    context["methods"] = [registry.method(name) for name in procedures.criteria_by_method()]
    return render(request, "campaigns/procedures.html", context)


def procedure(request: Request, pk: int) -> HttpResponse:
    return render(request, "campaigns/procedure.html", _described(find(request, Procedure, pk)))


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


def _described(found: Procedure) -> dict[str, object]:
    criteria = parameter_statements(found.method, found.parameters)
    return {"procedure": found, "method": registry.method(found.method), "criteria": criteria}
