"""Paging, filters and the cost of every list."""

import pytest
from django.core.files.base import ContentFile
from django.db import connection
from django.test.utils import CaptureQueriesContext

from certification.campaigns.recording import attach_file, correct_run, void_run
from certification.certificates.amending import withdraw_document
from certification.certificates.issuing import request_preview
from instruments.actions import void_calibration
from lims.jobs.runner import run_pending
from tests.api.bench import Bench, answered
from tests.routes.table import RULED

pytestmark = pytest.mark.django_db
LISTS = [route for route in RULED if getattr(route.view, "actions", {}).get("get") == "list"]


@pytest.fixture(scope="module")
def busy(world):
    """More than one of everything, in each of its shapes."""
    lab = world.lab
    world.second_type = lab.add_type("CV-50")
    lab.supply_papers(lab.receive("SN-OTHER", valve_type=world.second_type))
    attach_file(world.run, lab.technician, ContentFile(b"Plug", "plug.txt"))
    entry = lab.entry(world.campaign, "shell", reason="Mistyped")
    void_run(correct_run(world.shell_run, lab.technician, entry), lab.technician, "Another valve")
    request_preview(world.issued_campaign, lab.manager, "test-report")
    withdraw_document(world.issued_campaign.documents.get(kind="nameplate"), lab.manager, "Too small")
    void_calibration(lab.instruments["sound"].calibrations.get(), lab.manager, "Mistyped")
    run_pending()
    return world


@pytest.fixture
def reader(busy):
    return Bench(busy.lab.manager)


# An impact record's campaigns are a report, each of which is worked out from its runs.
@pytest.mark.parametrize("route", [r for r in LISTS if r.name != "api:impact-records-campaigns"], ids=str)
def test_a_longer_page_takes_no_more_queries(busy, reader, route):
    url = route.url(busy)

    def queries(size):
        with CaptureQueriesContext(connection) as captured:
            page = reader.read(f"{url}?page_size={size}")
        assert len(page["results"]) == min(size, page["count"])
        return len(captured)

    assert queries(200) == queries(1) <= 25


@pytest.mark.parametrize("route", LISTS, ids=str)
def test_the_pages_of_a_list_hold_each_record_once(busy, reader, route):
    whole = reader.read(f"{route.url(busy)}?page_size=200")
    url, paged = f"{route.url(busy)}?page_size={whole['count'] // 3 + 1}", []
    while url:
        page = reader.read(url)
        url, paged = page["next"], paged + page["results"]
    assert paged[:200] == whole["results"]
    assert len(paged) == whole["count"]


@pytest.mark.parametrize(
    ("url", "key", "expected"),
    [
        ("specimens/?serial=sn-failing", "serial", ["SN-FAILING"]),
        ("specimens/?stage=issued&search=SN-", "serial", ["SN-ISSUED"]),
        ("specimens/?search=cv-50", "serial", ["SN-OTHER"]),
        ("specimens/?received_on__lte=2000-01-01", "serial", []),
        ("valve-types/?model=CV-50", "model", ["CV-50"]),
        ("instruments/?measures=sound", "tag", ["sound"]),
        ("calibrations/?search=filed", "certificate", ["CAL-FILED"]),
        ("campaigns/?state=issued&kind=type&search=SN-", "state", ["issued"]),
        ("runs/?serial=SN-FAILING&test=leakage", "outcome", ["fail"]),
        ("certificates/?status=withdrawn", "kind", ["nameplate"]),
        ("certificates/?kind=type-certificate&serial=sn-issued", "serials", [["SN-ISSUED"]]),
        ("certificates/?kind=quality&search=issued&status=valid", "model", ["CV-80"]),
        ("certificates/?serial=SN-FAILING", "kind", []),
        ("people/?username=maker", "roles", [["manufacturer"]]),
        ("methods/?standard=gb10869&search=dead", "name", ["gb10869.dead-band"]),
    ],
)
def test_filters(reader, url, key, expected):
    assert [each[key] for each in reader.read(url)["results"]] == expected


def test_a_filter_does_not_tell_which_ids_others_have(busy):
    stranger = Bench(busy.lab.other_maker)
    assert stranger.read(f"runs/?campaign={busy.campaign.pk}") == stranger.read("runs/?campaign=999999")


@pytest.mark.parametrize(
    "query", ["campaign=x", f"campaign={2**63}", "tested_on__gte=soon", "search=%00", "search=" + "x" * 501]
)
def test_a_bad_filter_is_refused_by_name(reader, query):
    refusal = answered(reader.send("GET", f"runs/?{query}"), 400)
    assert list(refusal["fields"]) == [query.partition("=")[0]]


def test_a_misspelt_filter_is_refused_instead_of_listing_everything(reader):
    refusal = answered(reader.send("GET", "certificates/?serail=SN-1"), 400)
    assert "serial" in refusal["fields"]["serail"][0]


def test_a_withdrawn_pdf_is_kept_from_the_manufacturer_only(busy, reader):
    maker = Bench(busy.lab.maker)
    [own], [theirs] = (each.read("certificates/?status=withdrawn")["results"] for each in (reader, maker))
    assert reader.fetch(own["pdf_url"]).startswith(b"%PDF")
    assert theirs["pdf_url"] is None
    assert maker.send("GET", own["pdf_url"]).status_code == 409
