"""Every list in the URL table, as everyone who may open it."""

import csv
import io

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from openpyxl import load_workbook

from tests.routes.table import RULED
from tests.routes.test_rules import leaks

pytestmark = pytest.mark.django_db
READERS = ("maker", "manager", "technician")


@pytest.fixture(scope="module")
def lists(world, django_db_blocker):
    """Each route that answers with a list, with its declaration and with one who may open it."""
    found = []
    with django_db_blocker.unblock():
        for route in (route for route in RULED if not route.is_api and not route.rule.arguments):
            for name in [name for name in READERS if name in route.rule.readers][:1]:
                shown = listed(world, name, route.url(world))
                found += [(route, name, shown["listing"])] if shown else []
    assert len(found) > 12
    return found


def listed(world, name, url):
    context = world.ask(name, "GET", url).context
    return context if context and "listing" in context else None


def with_query(route, world, query):
    url = route.url(world)
    return f"{url}{'&' if '?' in url else '?'}{query}"


def queries_of(act, *arguments):
    with CaptureQueriesContext(connection) as made:
        act(*arguments)
    return len(made)


def test_the_number_of_queries_does_not_depend_on_the_rows(world, lists):
    """No row asks anything of its own, and a column that asks does so once for all its rows."""
    proved = 0
    for route, name, listing in lists:
        shown = listed(world, name, route.url(world))["records"]
        if not shown:
            continue
        model, proved = type(shown[0]), proved + 1
        records = listing.fetched(model.objects.all(), [each.pk for each in shown] * 2)
        for record in records:
            assert queries_of(listing.address, record) + queries_of(listing.is_faded, record) == 0, route
        for column in listing.columns:
            assert queries_of(column.read, records) <= (1 if column.values else 0), (route, column.label)
    assert proved > 12


def test_an_export_holds_the_rows_of_the_page_in_their_order(world, lists):
    for route, name, listing in lists:
        sort = f"sort=-{listing.columns[0].field}"
        shown = [
            str(cells[0][1]) for *_, cells in listed(world, name, with_query(route, world, sort))["rows"]
        ]
        book = world.ask(name, "GET", with_query(route, world, f"{sort}&export=xlsx")).getvalue()
        header, *rows = load_workbook(io.BytesIO(book)).active.values
        assert list(header) == [str(column.label) for column in listing.columns if column.exported]
        assert [str(row[0]) for row in rows][:50] == shown, route
        text = world.ask(name, "GET", with_query(route, world, "export=csv")).getvalue().decode("utf-8-sig")
        assert len(list(csv.reader(io.StringIO(text)))) == len(rows) + 1
        assert "<a " not in text


def test_an_export_is_for_those_who_may_open_the_page(world, lists):
    for route, *_ in lists:
        for name in ("reviewer", "certifier", "maker", "other_maker", "rival", "former", "nobody"):
            response = world.ask(name, "GET", with_query(route, world, "export=csv"))
            assert response.streaming == (name in route.rule.readers), (route, name)
            assert leaks(world, route, name, response) == []


def test_every_order_filter_and_search_works(world, lists):
    for route, name, listing in lists:
        everything = set(listed(world, name, route.url(world))["records"])
        for field in filter(None, (column.field for column in listing.columns)):
            assert (
                set(listed(world, name, with_query(route, world, f"sort={field}"))["records"]) == everything
            )
        for each in listing.filters:
            for value, _label in each.choices_for(world.people[name]):
                shown = listed(world, name, with_query(route, world, f"{each.name}={value}"))
                assert set(shown["records"]) <= everything
        assert not listing.searched or not listed(world, name, with_query(route, world, "q=nowhere"))["rows"]
        assert not listing.dated or not listed(world, name, with_query(route, world, "to=2000-01-01"))["rows"]
