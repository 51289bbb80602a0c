"""The list of valves stands for all: `tests/routes/test_lists.py` tries each of them."""

import datetime
import io

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from openpyxl import load_workbook

from certification.campaigns.models import Campaign
from lims.accounts.models import User
from lims.specimens.models import Specimen


def serials(client, query=""):
    return [valve.serial for valve in client.get(f"/specimens/?{query}").context["records"]]


def stock(lab, count):
    common = {"laboratory": lab.organisation, "valve_type": lab.valve_type, "received_by": lab.technician}
    Specimen.objects.bulk_create(
        Specimen(serial=f"V{n:04d}", number=f"N{n}", received_on=lab.today, **common) for n in range(count)
    )


def test_the_latest_come_first_until_a_column_is_chosen(lab, browse):
    for serial in "BCA":
        lab.receive(serial)
    client = browse(lab.reviewer)
    assert serials(client) == list("ACB")
    assert serials(client, "sort=serial") == list("ABC")
    assert serials(client, "sort=-serial") == list("CBA")
    assert (
        'aria-sort="ascending"><a href="?sort=-serial"' in client.get("/specimens/?sort=serial&page=1").text
    )


@pytest.mark.parametrize(
    "query",
    [
        *("sort=campaigns__runs__id", "sort=-", "sort=?", "page=0", "page=9", f"page={10**30}", "page=²"),
        *("stage=lost", "manufacturer=x", "from=yesterday", "to=9999-12-31", "from=0001-01-01", "q=%00"),
    ],
)
def test_a_query_that_means_nothing_is_ignored(lab, browse, query):
    lab.plan(lab.receive("A")), lab.receive("B")
    client = browse(lab.reviewer)
    assert serials(client, query) == ["B", "A"]
    assert len(client.get(f"/campaigns/?{query}").context["records"]) == 1


def test_filters_search_and_days_narrow_together(lab, browse):
    lab.plan(lab.receive("X-1", received_on=lab.days_ago(3)), lab.receive("Y-1", received_on=lab.days_ago(3)))
    lab.receive("X-2", received_on=lab.days_ago(3)), lab.receive("X-3", received_on=lab.days_ago(2))
    client = browse(lab.reviewer)
    assert serials(client, "q=x-&stage=received") == ["X-3", "X-2"]
    assert serials(client, f"q=x-&from={lab.days_ago(3)}&to={lab.days_ago(3)}") == ["X-2", "X-1"]
    assert serials(client, f"manufacturer={lab.other_maker.organisation_id}") == []
    assert serials(client, "q=%25") == []
    assert len(client.get("/campaigns/?q=-1").context["records"]) == 1  # though both its valves match


def test_a_day_and_an_exported_time_are_the_readers(lab, browse):
    lab.plan()
    Campaign.objects.update(created_at=datetime.datetime(2026, 3, 1, 17, tzinfo=datetime.UTC))
    client = browse(lab.reviewer)  # in Shanghai, eight hours ahead
    assert not client.get("/campaigns/?to=2026-03-01").context["records"]
    assert b"2026-03-02 01:00:00" in client.get("/campaigns/?from=2026-03-02&export=csv").getvalue()


def test_pages_follow_on_and_a_long_list_is_not_counted_to_its_end(lab, browse):
    stock(lab, 620)
    client = browse(lab.reviewer)
    assert "1–50 of more than 500" in client.get("/specimens/").text
    assert serials(client, "sort=serial&page=2")[0] == "V0050"
    last = client.get("/specimens/?page=13").text
    assert "601–620 of 620" in last
    assert 'rel="next"' not in last


def test_an_export_has_every_match_and_takes_them_in_pieces(lab, browse):
    stock(lab, 620)
    lab.receive("Other")
    response = browse(lab.maker).get("/specimens/?q=V0&sort=serial&page=2&export=csv")
    with CaptureQueriesContext(connection) as made:
        lines = response.getvalue().decode().splitlines()[1:]
    assert [line.split(",")[0] for line in lines] == [f"V{n:04d}" for n in range(620)]
    assert len(made) == 4  # for each of two pieces: the valves, and their progress
    assert response["Cache-Control"] == "private, no-store"


def test_text_stays_text_in_a_page_and_in_both_exports(lab, browse):
    for serial in ("=1+1", "007", "<b>"):
        lab.receive(serial)
    client = browse(lab.reviewer)
    assert "&lt;b&gt;" in client.get("/specimens/").text
    sheet = load_workbook(io.BytesIO(client.get("/specimens/?export=xlsx").getvalue())).active
    assert [(cell.value, cell.data_type) for cell in sheet["A"][1:]] == [
        ("<b>", "s"),
        ("007", "s"),
        ("=1+1", "s"),
    ]
    lines = client.get("/specimens/?export=csv").getvalue().decode().splitlines()
    assert [line.split(",")[0] for line in lines[2:]] == ['"=""007"""', "'=1+1"]
    assert client.get("/specimens/?export=pdf").status_code == 404


@pytest.mark.parametrize(("language", "separator"), [("fr", ";"), ("zh-hans", ","), ("en", ",")])
def test_the_readers_language_decides_the_separator(lab, browse, language, separator):
    lab.receive("A")
    User.objects.update(language=language)
    text = browse(lab.reviewer).get("/specimens/?export=csv").getvalue().decode()
    assert text.splitlines()[1].startswith(f"A{separator}CV-80{separator}")
