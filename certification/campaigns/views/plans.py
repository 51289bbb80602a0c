"""Making and changing a plan."""

from functools import partial
from typing import Any

from django import forms
from django.db.models import Q
from django.http import Http404, HttpResponse
from django.utils.translation import gettext as _

from certification.campaigns import planning
from certification.campaigns.models import Campaign, PlanItem, State
from certification.campaigns.planned_tests import agreeable_fields
from certification.campaigns.procedures import suitable_procedures
from certification.campaigns.subject import edits_since_planning
from lims.accounts.models import Kind, Role
from lims.specimens.models import Specimen
from lims.standards import registry
from lims.standards.programme import Programme
from lims.web.forms import Fields, Form, declared_fields, model_fields, reason_field, values_of
from lims.web.pages import Request, find, form_page, to_it


def plan(request: Request, pk: int) -> HttpResponse:
    specimen = find(request, Specimen, pk, Role.TECHNICIAN)
    programmes = [p for p in registry.programmes().values() if p.valve_kind == specimen.valve_type.kind]
    wanted = request.GET.get("standard", "gb10869")
    programme = next((each for each in programmes if each.standard.name == wanted), None)
    if programme is None:
        raise Http404
    waiting = specimen.valve_type.specimens.filter(Q(campaigns=None) | Q(pk=pk)).distinct()
    valves = forms.ModelMultipleChoiceField(waiting, label=_("Valves"), widget=forms.CheckboxSelectMultiple)
    kind = forms.ChoiceField(label=_("Kind of test"), choices=Campaign.Kind.choices, widget=forms.RadioSelect)
    form = Form(request, {"specimens": [specimen], "kind": Campaign.Kind.FACTORY})
    return form_page(
        request,
        _with_plan(form, request, programme, {"specimens": valves, "kind": kind}),
        partial(planning.plan_campaign, request.user, standard=wanted),
        title=_("Plan a campaign for %s") % specimen.valve_type,
        intro=_("The items come from %s. You can waive or add items afterwards.")
        % programme.standard.edition,
        submit=_("Make the plan"),
        back=specimen,
        then=to_it,
    )


def change_plan(request: Request, pk: int) -> HttpResponse:
    campaign = find(request, Campaign, pk, Role.TECHNICIAN)
    form = _with_plan(Form(request, values_of(campaign, planning.EDITABLE)), request, campaign.programme, {})
    if campaign.runs.exists():
        form.add(reason_field(_("Reason for the change")))
    act = partial(planning.change_plan, campaign, request.user)
    title = _("Change the plan of %s") % campaign
    return _plan_page(request, campaign, form, act, title, changes=edits_since_planning(campaign))


def add_item(request: Request, pk: int) -> HttpResponse:
    campaign = find(request, Campaign, pk, Role.TECHNICIAN)
    untested = campaign.items.filter(pk__in=[item.pk for item in campaign.items.all() if not item.is_tested])
    picker = forms.ModelChoiceField(untested, label=_("Item"), widget=forms.RadioSelect)
    act = partial(planning.add_item, by=request.user)
    return _plan_page(
        request, campaign, Form(request).add({"item": picker}), act, _("Add an item to %s") % campaign
    )


def waive_item(request: Request, pk: int) -> HttpResponse:
    item = find(request, PlanItem, pk, Role.TECHNICIAN)
    form = Form(request).add(reason_field(note=_("Approvers see it, and the documents print it.")))
    act = partial(planning.waive_item, item, request.user)
    return _plan_page(request, item.campaign, form, act, _("Waive “%s”") % item)


def choose_procedure(request: Request, pk: int) -> HttpResponse:
    item = find(request, PlanItem, pk, Role.TECHNICIAN)
    suitable = suitable_procedures(item.campaign, item.method)
    picker = forms.ModelChoiceField(suitable, label=_("Procedure"), widget=forms.RadioSelect)
    picker.help_text = (
        "" if suitable else _("None suits this test and rating. A manager adds one under Procedures.")
    )
    form = Form(request, {"procedure": item.procedure}).add({"procedure": picker})
    act = partial(planning.choose_procedure, item, request.user)
    return _plan_page(request, item.campaign, form, act, _("Procedure for “%s”") % item)


def cancel(request: Request, pk: int) -> HttpResponse:
    campaign = find(request, Campaign, pk, Role.TECHNICIAN, Role.MANAGER)
    return form_page(
        request,
        Form(request).add(reason_field()),
        partial(planning.cancel_campaign, campaign, request.user),
        title=_("Cancel %s") % campaign,
        intro=_("This cannot be undone. Its runs stay on record, and later reports name any that failed."),
        submit=_("Cancel the campaign"),
        back=campaign,
    )


def _with_plan(form: Form, request: Request, programme: Programme, first: Fields) -> Form:
    body = forms.ModelChoiceField(
        request.user.organisation.partners.filter(kind=Kind.BODY),
        label=_("Certification body"),
        required=False,
        empty_label=_("None"),
        help_text=_("A type test needs one. It approves the plan and the results."),
    )
    options = declared_fields("options", programme.option_fields)
    form.add(first | {"body": body} | options | model_fields(Campaign, ["place"]))
    agreed = declared_fields("agreed", agreeable_fields(programme.standard.name))
    note = _("They replace the standard's limits, and the documents print them as agreed.")
    return form.add(
        model_fields(Campaign, ["agreement"]) | agreed, _("Limits agreed with the buyer"), note, folded=True
    )


def _plan_page(
    request: Request, campaign: Campaign, form: Form, act: Any, title: str, **context: Any
) -> HttpResponse:
    is_judged = campaign.state != (State.PLANNING if campaign.body_id else State.TESTING)
    warning = _("Changing the plan voids every submission and approval so far.") if is_judged else ""
    return form_page(
        request, form, act, title=title, warning=warning, submit=_("Save"), back=campaign, **context
    )
