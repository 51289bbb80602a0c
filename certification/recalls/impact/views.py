from functools import partial
from typing import Any

from django import forms
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from certification.campaigns.models import Run
from certification.recalls.holds.period import suspect_runs, suspect_until
from certification.recalls.impact import actions
from certification.recalls.impact.lines import closing_of, part_of, state_of, suspect_campaigns
from certification.recalls.impact.lists import BADGES
from certification.recalls.models import Assessment, Effect
from instruments.models import OutOfTolerance
from lims.accounts.models import Role
from lims.web.forms import Form, model_fields, reason_field
from lims.web.pages import PAGE_SIZE, Request, button_press, find, form_page


def record(request: Request, pk: int) -> HttpResponse:
    """A post is an assessment of the ticked runs."""
    user, is_post = request.user, request.method == "POST"
    finding = find(request, OutOfTolerance, pk, *(actions.ASSESSORS if is_post else ()))
    page = Paginator(suspect_campaigns(finding, user), PAGE_SIZE).get_page(request.GET.get("page"))
    parts = [part_of(finding, campaign, user) for campaign in page]
    lines = [line for part in parts for line in part.lines]
    may_assess = user.has_role(*actions.ASSESSORS)
    offered = [line.run.pk for line in lines if may_assess and not actions.has_made(user, line.run)]

    def assess(runs: list[Run], **stated: str) -> None:
        try:
            actions.assess_runs(finding, user, list(runs), **stated)
        except PermissionDenied as denial:
            raise forms.ValidationError(str(denial)) from denial

    context: dict[str, Any] = {
        "finding": finding,
        "state": (state := state_of(finding)),
        "state_badge": BADGES[state],
        "closing": closing_of(finding),
        "until": suspect_until(finding),
        "page": page,
        "parts": parts,
        "run_count": suspect_runs(finding).filter(campaign__in=page.paginator.object_list).count(),
        "is_pending": any(p.lines[0].effect == Effect.PENDING and not p.error for p in parts),
        "may_assess": may_assess,
        "offered": offered,
        "ticked": request.POST.getlist("runs"),
    }
    title, here = _("Impact record of %s") % finding.instrument.tag, request.get_full_path()
    form, template = _assessment_form(request), "recalls/record.html"
    return form_page(request, form, assess, title=title, submit="", back=here, template=template, **context)


def close(request: Request, pk: int) -> HttpResponse:
    finding = find(request, OutOfTolerance, pk, Role.MANAGER)
    note = _("The cause, and what was done so that it does not happen again.")
    return form_page(
        request,
        Form(request).add(reason_field(_("Conclusion"), note=note)),
        partial(actions.close_record, finding, request.user),
        title=_("Close the impact record of %s") % finding.instrument.tag,
        submit=_("Close the record"),
        back=reverse("impact-record", args=[pk]),
    )


@require_POST
def recalculate(request: Request, pk: int) -> HttpResponse:
    act = partial(actions.recalculate_again, find(request, OutOfTolerance, pk), request.user)
    return button_press(request, act, back=reverse("impact-record", args=[pk]))


def _assessment_form(request: Request) -> Form:
    form = Form(request).add(model_fields(Assessment, ["outcome", "told", "told_how"]) | reason_field())
    # In no section, as its boxes stand beside the runs.
    form.fields["runs"] = forms.ModelMultipleChoiceField(Run.visible_to(request.user), required=False)
    return form
