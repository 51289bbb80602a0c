"""A page that is kept is never shown once it could be wrong."""

import pytest
from django.core.cache import cache
from django.db import connection
from django.test.utils import CaptureQueriesContext

from certification.campaigns.recording import void_run
from lims.core.remembering import only_reading, recalled
from lims.jobs.models import Job
from lims.specimens.receipt import correct_specimen
from tests.cast import hold, unreduced


@pytest.fixture(autouse=True)
def keeping(settings):
    settings.CACHES = {"default": {"BACKEND": "django.core.cache.backends.locmem.LocMemCache"}}
    cache.clear()


def shown(client, campaign):
    """The page, and whether its runs were read for it."""
    with CaptureQueriesContext(connection) as queries:
        page = client.get(campaign.get_absolute_url()).text
    return page, any("campaigns_run" in query["sql"] for query in queries)


def test_it_is_kept_until_any_action(lab, browse):
    client, campaign = browse(lab.technician), lab.only("shell")
    run = lab.run(campaign, "shell", **hold())
    assert [shown(client, campaign)[1] for _ in range(2)] == [True, False]
    assert "</i>Pass" in shown(client, campaign)[0]

    void_run(run, lab.technician, "The wrong valve")
    assert "Not tested yet" in shown(client, campaign)[0]
    correct_specimen(campaign.specimens.get(), lab.technician, serial="SN-9", reason="Misread")
    assert "edited after planning" in shown(client, campaign)[0]


def test_a_job_that_fails_shows_though_it_writes_no_entry(lab, browse):
    client, campaign = browse(lab.technician), lab.only("shell")
    unreduced(lab, campaign, "shell")
    assert "still being reduced" in shown(client, campaign)[0]
    Job.objects.update(state=Job.State.FAILED)
    assert "could not be reduced" in shown(client, campaign)[0]


def test_an_action_never_gets_what_a_page_derived():
    with only_reading():
        assert [recalled("inputs", lambda: "pass"), recalled("inputs", lambda: "fail")] == ["pass", "pass"]
        assert recalled("other inputs", lambda: "fail") == "fail"
    assert recalled("inputs", lambda: "fail") == "fail"


def test_it_is_not_shown_to_another_person_or_browser(lab, rival, browse):
    client, campaign = browse(lab.technician), lab.only("shell")
    assert "Enter readings" in shown(client, campaign)[0]
    assert shown(browse(lab.technician), campaign)[1]
    client.force_login(lab.reviewer)  # the same browser
    assert "Enter readings" not in shown(client, campaign)[0]
    client.force_login(rival.technician)
    assert client.get(campaign.get_absolute_url()).status_code == 404
