from django.core.exceptions import PermissionDenied

from certification.campaigns import moves
from certification.campaigns.models import State
from lims.core.refusals import Refused


def allowed(campaign, person, state):
    campaign.state, names = state, set()
    for name in moves.MOVES:
        try:
            moves.check(campaign, name, person)
        except (PermissionDenied, Refused):
            continue
        names.add(name)
    return names


def test_each_role_has_its_own_moves_and_outsiders_have_none(lab, rival):
    campaign = lab.plan(kind="type")
    for person, names in {
        lab.technician: {"change_plan", "submit_plan", "change_runs", "submit_results", "cancel"},
        lab.reviewer: {"approve_review", "return_review"},
        lab.certifier: {
            "approve_plan",
            "return_plan",
            "approve_results",
            "return_results",
            "direct_plan",
            "direct_tests",
        },
        lab.manager: {"issue", "withdraw_all", "cancel"},
        lab.maker: set(),
        lab.other_certifier: set(),
        rival.manager: set(),
    }.items():
        assert set().union(*(allowed(campaign, person, state) for state in State)) == names, person


def test_an_issued_campaign_is_the_managers_alone_and_a_cancelled_one_is_no_ones(lab):
    campaign = lab.plan(kind="type")
    for person in (lab.technician, lab.reviewer, lab.certifier, lab.manager):
        assert not allowed(campaign, person, State.CANCELLED)
        expected = {"issue", "withdraw_all"} if person == lab.manager else set()
        assert allowed(campaign, person, State.ISSUED) == expected
