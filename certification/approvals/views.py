from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from django import forms
from django.http import FileResponse, Http404, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from certification.approvals import actions, directions
from certification.approvals.evidence import evidence_archive
from certification.approvals.models import Step
from certification.approvals.signatures import DIRECTION, MEANINGS, sign
from certification.campaigns.models import Campaign, PlanItem, State
from certification.campaigns.moves import MOVES
from lims.accounts.models import Role, User
from lims.web.downloads import send
from lims.web.forms import Fields, Form, reason_field
from lims.web.pages import Request, button_press, find, form_page

_SUBMISSIONS = {"plan": actions.submit_plan, "results": actions.submit_results}
_DECISIONS: dict[str, Callable[..., Campaign]] = {
    "approve_plan": actions.approve_plan,
    "return_plan": actions.return_plan,
    "approve_review": actions.approve_review,
    "return_review": actions.return_review,
    "approve_results": actions.approve_results,
    "return_results": actions.return_results,
}


@require_POST
def submit(request: Request, pk: int, what: str) -> HttpResponse:
    if what not in _SUBMISSIONS:
        raise Http404
    campaign = find(request, Campaign, pk)
    return button_press(request, partial(_SUBMISSIONS[what], campaign, request.user), back=campaign)


@require_POST
def decide(request: Request, pk: int, move: str) -> HttpResponse:
    """Posted from the campaign's page. It shows a form of its own only to keep a comment that was refused."""
    if move not in _DECISIONS:
        raise Http404
    campaign = find(request, Campaign, pk, *MOVES[move].roles)
    fields = reason_field(_("Comment"), required=False) | {"seen": forms.CharField(widget=forms.HiddenInput)}
    if move.startswith("approve"):
        fields |= password_field(request.user, MEANINGS[Step(move.partition("_")[2])])
        verb, act = _("Approve"), partial(_signed, _DECISIONS[move], campaign, request.user)
    else:
        verb, act = _("Return"), partial(_DECISIONS[move], campaign, request.user)
    form = Form(request).add(fields)
    return form_page(request, form, act, title=f"{verb} {campaign}", submit=verb, back=campaign)


def evidence(request: Request, pk: int) -> FileResponse:
    return send_evidence(find(request, Campaign, pk), request.user)


def send_evidence(campaign: Campaign, reader: User) -> FileResponse:
    return send(evidence_archive(campaign, reader), f"{campaign} evidence.zip", "application/zip")


def waive_tests(request: Request, pk: int) -> HttpResponse:
    campaign = find(request, Campaign, pk, Role.CERTIFIER)
    items, title = directions.waivable(campaign), _("Waive tests of %s") % campaign
    return _direction(request, campaign, directions.waive_tests, items, title, ticked=items)


def call_for_tests(request: Request, pk: int) -> HttpResponse:
    campaign = find(request, Campaign, pk, Role.CERTIFIER)
    items, title = directions.repeatable(campaign), _("Call for further tests in %s") % campaign
    return _direction(request, campaign, directions.call_for_tests, items, title)


def _direction(
    request: Request,
    campaign: Campaign,
    direct: Callable[..., Campaign],
    items: Sequence[PlanItem],
    title: str,
    ticked: Sequence[PlanItem] = (),
) -> HttpResponse:
    offered = campaign.items.filter(pk__in=[item.pk for item in items])
    picker = forms.ModelMultipleChoiceField(offered, label=_("Tests"), widget=forms.CheckboxSelectMultiple)
    form = Form(request, {"items": list(ticked)}).add(
        {"items": picker}
        | reason_field(note=_("The documents print it."))
        | password_field(request.user, DIRECTION)
    )
    is_judged = campaign.state not in (State.PLAN_SUBMITTED, State.TESTING)
    warning = (
        _("The campaign goes back to testing, and its results must be reviewed again.") if is_judged else ""
    )
    act = partial(_signed, direct, campaign, request.user)
    return form_page(request, form, act, title=title, warning=warning, submit=_("Sign"), back=campaign)


def password_field(user: User, meaning: object) -> Fields:
    label = _("Password, or code from your app") if user.has_second_factor else _("Password")
    widget = forms.PasswordInput({"autocomplete": "current-password"})
    note = _("By giving it you sign: “%s”") % meaning
    return {"password": forms.CharField(label=label, help_text=note, strip=False, widget=widget)}


def _signed(
    act: Callable[..., Campaign], campaign: Campaign, by: User, password: str, **given: Any
) -> Campaign:
    return act(campaign, sign(by, password), **given)
