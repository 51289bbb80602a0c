"""Notices for whoever a campaign's move leaves work to."""

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from certification.campaigns.models import Campaign, State
from lims.accounts.models import Role, User
from lims.notices.sending import Fold, notify

_RETURNED = ("returned", Role.TECHNICIAN, _("Returned to you: %s"))
# Several moves lead to testing, so there the move tells what happened.
_AFTER_MOVE = {
    "approve_plan": ("plan-approved", Role.TECHNICIAN, _("Plan approved, ready to test: %s")),
    "direct_tests": ("directed", Role.TECHNICIAN, _("The body changed the tests: %s")),
    **dict.fromkeys(("return_plan", "return_review", "return_results"), _RETURNED),
}
_ON_REACHING = {
    State.PLAN_SUBMITTED: ("plan-submitted", Role.CERTIFIER, _("Plan to approve: %s")),
    State.IN_REVIEW: ("in-review", Role.REVIEWER, _("Results to review: %s")),
    State.RESULTS_SUBMITTED: ("results-submitted", Role.CERTIFIER, _("Results to approve: %s")),
    State.APPROVED: ("approved", Role.MANAGER, _("Ready to issue: %s")),
}


def tell_of_move(campaign: Campaign, move: str, origin: str, by: User) -> None:
    reached = _ON_REACHING.get(State(campaign.state)) if campaign.state != origin else None
    if not (news := _AFTER_MOVE.get(move) or reached):
        return
    kind, role, headline = news
    notify(
        [person for person in _concerned(campaign, role) if person != by],
        lambda: headline % campaign.number,
        campaign.get_absolute_url(),
        laboratory=campaign.laboratory,
        fold=Fold(kind, reverse("campaigns", query={"state": campaign.state})),
    )


def _concerned(campaign: Campaign, role: Role) -> list[User]:
    firm = campaign.body_id if role == Role.CERTIFIER else campaign.laboratory_id
    people = [person for person in User.objects.filter(organisation=firm) if person.has_role(role)]
    if role == Role.MANAGER:
        return people
    involved = set(campaign.contributors.all())
    if role == Role.TECHNICIAN:
        return [person for person in people if person in involved] or people
    return [person for person in people if person not in involved]  # who alone may judge it
