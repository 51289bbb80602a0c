from functools import partial

from django import forms
from django.http import Http404, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from certification.approvals import actions
from certification.campaigns.models import Campaign
from certification.campaigns.moves import MOVES
from lims.web.forms import Form, reason_field
from lims.web.pages import Request, button_press, find, form_page

_SUBMISSIONS = {"plan": actions.submit_plan, "results": actions.submit_results}
_DECISIONS = {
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
    form = Form(request).add(reason_field(_("Comment"), required=False))
    form.add({"seen": forms.CharField(widget=forms.HiddenInput)})
    verb = _("Approve") if move.startswith("approve") else _("Return")
    act = partial(_DECISIONS[move], campaign, request.user)
    return form_page(request, form, act, title=f"{verb} {campaign}", submit=verb, back=campaign)
