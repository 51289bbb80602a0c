"""Making and changing a plan."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

from django import forms
from django.db.models import Q
from django.http import Http404, HttpResponse
from django.utils.translation import gettext as _

from certification.campaigns import planning
from certification.campaigns.brief import brief_of
from certification.campaigns.models import Campaign, PlanItem, State
from certification.campaigns.planned_tests import agreeable_fields
from certification.campaigns.procedures import suitable_procedures
from certification.campaigns.subject import describe, edits_since_planning
from instruments.models import Instrument
from instruments.rigs.models import Rig
from lims.accounts.models import Kind, Role
from lims.specimens.models import Specimen, ValveType
from lims.standards import registry
from lims.standards.errors import InputError
from lims.standards.fields import Field, Rows
from lims.standards.programme import Programme
from lims.web.forms import Fields, Form, declared_fields, model_fields, reason_field, values_of
from lims.web.pages import Request, find, form_page, to_it


def plan(request: Request, pk: int) -> HttpResponse:
    specimen = find(request, Specimen, pk, Role.TECHNICIAN)
    programmes = planning.programmes_for(specimen.valve_type.kind)
    last = specimen.valve_type.campaigns.first()
    wanted = request.GET.get("standard") or (last.standard if last else next(iter(programmes), ""))
    if (programme := programmes.get(wanted)) is None:
        raise Http404
    kind = forms.ChoiceField(label=_("Kind of test"), choices=Campaign.Kind.choices, widget=forms.RadioSelect)
    initial = {
        "specimens": [specimen],
        "kind": Campaign.Kind.FACTORY,
        "options": suggested_options(programme, specimen),
    }
    if alike := specimen.valve_type.campaigns.filter(standard=wanted).first():
        initial |= values_of(alike, ("decision_rule", "rig", "rig_reason"))
    # The programme proposes its tables once it knows the valves. The planner adjusts them afterwards.
    options = {name: field for name, field in programme.option_fields.items() if not isinstance(field, Rows)}
    first = _valves(specimen.valve_type, Q(pk=pk)) | {"kind": kind}
    tabs = [(f"?standard={name}", each.standard.edition, name == wanted) for name, each in programmes.items()]

    def act(kind: str, options: Mapping[str, str] | None = None, **details: Any) -> Campaign:
        hidden = () if kind == Campaign.Kind.TYPE else programme.type_test_options
        shown = {name: text for name, text in (options or {}).items() if name not in hidden}
        return planning.plan_campaign(request.user, standard=wanted, kind=kind, options=shown, **details)

    return form_page(
        request,
        with_plan(Form(request, initial), request, programme, first, options),
        act,
        title=_("Plan a campaign for %s") % specimen.valve_type,
        tabs=tabs if len(tabs) > 1 else [],
        intro=_("The items come from %s. You can adjust the plan afterwards.") % programme.standard.edition,
        submit=_("Make the plan"),
        back=specimen,
        then=to_it,
    )


def change_plan(request: Request, pk: int) -> HttpResponse:
    campaign = find(request, Campaign, pk, Role.TECHNICIAN)
    programme, initial = campaign.programme, values_of(campaign, planning.EDITABLE)
    initial |= {"specimens": list(campaign.specimens.all()), "instruments": list(campaign.instruments.all())}
    options = {
        n: f
        for n, f in programme.option_fields.items()
        if campaign.is_type_test or n not in programme.type_test_options
    }
    valves = _valves(campaign.valve_type, Q(campaigns=campaign))
    form = with_plan(
        Form(request, initial), request, programme, valves, options, [campaign.rig_id, campaign.line_rig_id]
    )
    if campaign.runs.exists():
        form.add(reason_field(_("Reason for the change")))
    act = partial(planning.change_plan, campaign, request.user)
    title = _("Change the plan of %s") % campaign
    return _plan_page(
        request, campaign, form, act, title, changes=edits_since_planning(campaign), edits=campaign
    )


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
    only = suitable[0] if len(suitable) == 1 else None
    form = Form(request, {"procedure": item.procedure or only}).add({"procedure": picker})
    act = partial(planning.choose_procedure, item, request.user)
    return _plan_page(request, item.campaign, form, act, _("Procedure for “%s”") % item, edits=item)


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


def _valves(valve_type: ValveType, already: Q) -> Fields:
    waiting = valve_type.specimens.filter(Q(campaigns=None) | already).distinct().order_by("pk")
    return {"specimens": _ValvePicker(waiting, label=_("Valves"), widget=forms.CheckboxSelectMultiple)}


class _ValvePicker(forms.ModelMultipleChoiceField):
    def label_from_instance(self, obj: Any) -> str:
        return f"{obj} (DN {obj.declared['size']})" if "size" in obj.declared else str(obj)


def suggested_options(programme: Programme, specimen: Specimen) -> dict[str, str]:
    valve_type = specimen.valve_type
    draft = Campaign(
        standard=programme.standard.name, valve_type=valve_type, subject=describe(valve_type, [specimen])
    )
    try:
        return dict(programme.suggest_options(brief_of(draft)))
    except InputError:
        return {}  # making the plan says what is wrong


def with_plan(
    form: Form,
    request: Request,
    programme: Programme,
    first: Fields,
    options: Mapping[str, Field],
    own_rigs: Sequence[int | None] = (),
) -> Form:
    body = forms.ModelChoiceField(
        request.user.organisation.partners.filter(kind=Kind.BODY),
        label=_("Certification body"),
        required=False,
        empty_label=_("None"),
        help_text=_("A type test needs one. It approves the plan and the results."),
    )
    inputs = declared_fields("options", options)
    rare, type_only = (
        {name: inputs.pop(name) for name in list(inputs) if name.partition(".")[2] in names}
        for names in (programme.rare_options, programme.type_test_options)
    )
    rule = forms.fields_for_model(Campaign, ["decision_rule"], widgets={"decision_rule": forms.RadioSelect})
    form.add(first | {"body": body} | inputs | model_fields(Campaign, ["place"]) | rule)
    form.add(type_only, _("Type test"), anchor="type-test")
    if rare:
        form.add(rare, _("Other fluids and special cases"), folded=True, anchor="type-test-rarely")

    rigs = Rig.visible_to(request.user).filter(Q(retired=False) | Q(pk__in=own_rigs))
    instruments = forms.ModelMultipleChoiceField(
        Instrument.visible_to(request.user),
        label=_("Instruments"),
        required=False,
        widget=forms.CheckboxSelectMultiple,
        help_text=_("If you name any, runs can use no others."),
    )
    labels = {"rig": _("Rig")} | (
        {"line_rig": _("Rig for the tests with reducers")} if "line_size" in options else {}
    )
    pickers: Fields = {
        name: forms.ModelChoiceField(rigs, label=label, required=False, empty_label=_("None"))
        for name, label in labels.items()
    }
    if registry.find(f"{programme.standard.name}.section"):  # nothing else can deviate
        pickers |= model_fields(Campaign, ["rig_reason"])
    equipment = pickers | {"instruments": instruments}
    is_needed = programme.reports_rig or programme.body_approves_equipment
    note = _("For a type test, the body approves them.") if programme.body_approves_equipment else ""
    if programme.reports_rig:
        pickers["rig"].help_text = _("The plan must name the rig.")
    form.add(equipment, _("Rig and instruments"), note, folded=not is_needed)

    if agreed := declared_fields("agreed", agreeable_fields(programme.standard.name)):
        note = _("They replace the standard's limits, and the documents print them as agreed.")
        form.add(
            model_fields(Campaign, ["agreement"]) | agreed,
            _("Limits agreed with the buyer"),
            note,
            folded=True,
        )
    return form


def _plan_page(
    request: Request, campaign: Campaign, form: Form, act: Any, title: str, **context: Any
) -> HttpResponse:
    is_judged = campaign.state != (State.PLANNING if campaign.body_id else State.TESTING)
    warning = _("Changing the plan voids every submission and approval so far.") if is_judged else ""
    return form_page(
        request, form, act, title=title, warning=warning, submit=_("Save"), back=campaign, **context
    )
