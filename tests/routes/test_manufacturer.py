"""Before issue, nothing that a manufacturer can ask for depends on the results."""

import re

import pytest

from certification.approvals import actions as approvals
from certification.campaigns.recording import void_run
from certification.campaigns.stages import STAGES
from certification.certificates.issuing import request_preview
from lims.jobs.runner import run_pending
from tests.cast import signed
from tests.routes.table import RULED
from tests.routes.world import undone

pytestmark = pytest.mark.django_db
QUERIES = ["?q=fail", "?search=fail", "?search=pass", *(f"?stage={stage}" for stage in STAGES)]
CHANGING = re.compile(rb'"[A-Za-z0-9]{64}"')  # the masked CSRF token
# Two are the same for all; the others hold a random key, or the time at which their file was made.
NOT_COMPARED = (
    *("api:schema", "healthz", "second-factor", "delivery-set", "api:specimens-delivery", "plate"),
    *("batch-archive", "api:batches-archive", "api:sizings-pdf"),
)


def all_that_is_shown(world):
    def read(url):
        with undone():  # opening a notice marks it as read, with the time
            response = world.ask("maker", "GET", url)
            return response.status_code, CHANGING.sub(b"", response.getvalue())

    shown = {}
    for route in RULED:
        if "GET" in route.methods and route.name not in NOT_COMPARED:
            shown[route.name] = read(route.url(world))
            if not route.rule.arguments and b"SN-" in shown[route.name][1]:  # it lists valves
                shown |= {route.name + query: read(route.url(world) + query) for query in QUERIES}
    return shown


def under_test_and_approved(world, leakage):
    lab, campaign = world.lab, world.campaign
    with undone():
        for run in campaign.runs.filter(voiding=None, correction=None):
            void_run(run, lab.technician, "Starting over")
        lab.tested(campaign, leakage=leakage)
        seen = [all_that_is_shown(world)]
        approvals.submit_results(campaign, lab.technician)
        approvals.approve_review(campaign, signed(lab.reviewer), reason=leakage)
        approvals.approve_results(campaign, signed(lab.certifier), reason=leakage)
        request_preview(campaign, lab.manager, "test-report")
        run_pending()
        matrix = world.ask("reviewer", "GET", f"/api/v1/campaigns/{campaign.pk}/matrix/").json()
        return matrix["valves"][0]["verdict"], [*seen, all_that_is_shown(world)]


def test_a_valve_that_failed_looks_just_like_one_that_passed(world):
    good, passed = under_test_and_approved(world, "leakage.csv")
    bad, failed = under_test_and_approved(world, "leakage-fails.csv")
    assert (good, bad) == ("pass", "fail")
    for one, other in zip(passed, failed, strict=True):
        assert [url for url in one if one[url] != other[url]] == []
    # It does see progress, so the comparison can tell a difference.
    assert passed[0]["specimen"] != passed[1]["specimen"]
    assert passed[0]["api:specimens-list?stage=checking"] != passed[1]["api:specimens-list?stage=checking"]


def test_every_history_is_empty(world):
    histories = [
        route for route in RULED if route.name.endswith("-history") and "maker" in route.rule.readers
    ]
    assert len(histories) > 3
    for route in histories:
        assert world.ask("manager", "GET", route.url(world)).json()["count"], route
        assert world.ask("maker", "GET", route.url(world)).json()["count"] == 0, route
