import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from certification.search.finding import named


def found(client, words):
    page = client.get("/search/", {"q": words})
    return {str(g.source.listing.title): [str(r) for r in g.records] for g, _table in page.context["tables"]}


def test_a_whole_name_leads_straight_to_its_record(lab, browse, quick_print):
    campaign = lab.only("shell", specimen=lab.receive("Ab-7"))
    lab.receive("Ab-77")
    document, client = lab.issued(campaign)["test-report"], browse(lab.reviewer)
    valve, gauge, run = campaign.specimens.get(), lab.instruments["flow"], campaign.runs.get()
    names = {
        "Ab-7": valve,
        " aB-7 ": valve,
        valve.number.lower(): valve,
        "FLOW": gauge,
        "cv-80": lab.valve_type,
    }
    for words, record in (names | {each.number: each for each in (campaign, document, run)}).items():
        assert client.get("/search/", {"q": words}).url == record.get_absolute_url()


def test_a_part_lists_what_holds_it(lab, browse):
    campaign, client = lab.plan(lab.receive("X-0001", order_reference="PO-9")), browse(lab.reviewer)
    assert found(client, "0001") == {"Valves": ["X-0001"], "Campaigns": [campaign.number]}
    assert found(client, "po-9") == {"Valves": ["X-0001"]}
    for nothing in ("", "%", "_", "\0", "x" * 5000):
        assert found(client, nothing) == {}


def test_valves_that_share_a_serial_come_before_those_that_only_hold_it(lab, browse):
    lab.receive("7"), lab.receive("7", valve_type=lab.add_type("Other"))
    for n in range(11):
        lab.receive(f"7{n}")
    client = browse(lab.reviewer)
    assert found(client, "7")["Valves"][:3] == ["7", "7", "710"]
    assert 'href="/specimens/?q=7"' in client.get("/search/?q=7").text


def test_nobody_finds_what_they_may_not_see(lab, rival, browse):
    campaign = lab.plan(lab.receive("SECRET"))
    for person in (rival.manager, lab.other_maker, lab.certifier):
        assert found(browse(person), "SECRET") == found(browse(person), campaign.number) == {}
    assert found(browse(lab.maker), campaign.number) == found(browse(lab.maker), "pressure") == {}
    assert browse(lab.maker).get("/search/?q=secret").status_code == 302


@pytest.mark.skipif(connection.vendor != "sqlite", reason="It reads SQLite's plans.")
def test_a_whole_name_is_looked_up_in_the_indexes_of_the_long_tables(lab):
    with CaptureQueriesContext(connection) as made:
        named(lab.reviewer, "SN-1")
    with connection.cursor() as cursor:
        steps = [
            row[3] for each in made for row in cursor.execute(f"EXPLAIN QUERY PLAN {each['sql']}").fetchall()
        ]
    scanned = {step.split()[1] for step in steps if step.startswith("SCAN")}
    assert scanned == {"instruments_instrument", "specimens_valvetype"}
