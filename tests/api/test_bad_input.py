"""Bad input is a 400 that names its place."""

import pytest
from django.core.files.base import ContentFile
from django.test import Client
from rest_framework.relations import ManyRelatedField, RelatedField

from lims.accounts.tokens import revoke_token
from lims.api.inputs import Input
from tests.api.bench import Bench, answered
from tests.cast import example
from tests.routes.rule import filled
from tests.routes.table import RULED, RULES
from tests.routes.world import undone

pytestmark = pytest.mark.django_db
WRITES = [route for route in RULED if route.is_api and route.rule.sends]
AWKWARD = [None, True, -1, 10**30, 10**400, 1e308, "", "a\0b", "x" * 5000, "9999-12-31", [[]], {"\0": {}}]


def spoilt(value):
    """With each of its parts in turn replaced by each awkward value."""
    yield from AWKWARD
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from ({**value, key: bad} for bad in spoilt(inner))
        yield {**value, "a\0b": "1"}
    elif isinstance(value, list) and value:
        yield from ([bad, *value[1:]] for bad in spoilt(value[0]))


@pytest.mark.parametrize("route", WRITES, ids=str)
def test_no_awkward_value_breaks_a_write(world, route):
    method, person = route.methods[-1], min(route.rule.writers)
    body = filled(route.rule.sends, world)
    for bad in spoilt({key: value for key, value in body.items() if not isinstance(value, ContentFile)}):
        with undone():
            response = world.ask(person, method, route.url(world), bad)
        assert response.status_code in (200, 201, 202, 400, 409), bad
        if response.status_code == 400:
            assert response.json()["fields"] or response.json()["problems"], bad


def refusal_of(world, body=None, **changes):
    body = body or filled(RULES["api:runs-list"].sends, world) | changes
    return answered(world.ask("technician", "POST", "/api/v1/runs/", body), 400)


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"tested_on": "yesterday"}, "tested_on"),
        ({"tested_on": "2999-01-01"}, "tested_on"),
        ({"test": "burst"}, "test"),
        ({"campaign": 10**30}, "campaign"),
        ({"campaign": True}, "campaign"),
        ({"note": "Misspelt"}, "note"),
        ({"notes": "a\0b"}, "notes"),
        ({"instruments": {"pressure": "PT-0", "duration": "time"}}, "instruments.pressure"),
        ({"instruments": {"pressure": "pressure"}}, "instruments.duration"),
        ({"rows": [{"pressure": [6]}]}, "rows.0.pressure"),
        ({"parameters": {"a\0b": "1"}}, "parameters"),
        ({"parameters": {"required_pressure": "1 MPa"}}, "parameters"),
    ],
)
def test_a_bad_field_is_named(world, changes, field):
    assert list(refusal_of(world, **changes)["fields"]) == [field]


def test_a_bad_reading_is_placed_by_row_and_column(world):
    rows = [{"pressure": pressure, "duration": 5, "leak_seen": False} for pressure in (6, "six")]
    [problem] = refusal_of(world, rows=rows)["problems"]
    assert (problem["row"], problem["column"]) == (2, "pressure")


def test_a_misspelt_column_is_not_lost_in_silence(world):
    rows = [{"pressure": 6, "duration": 5, "leak_seen": False, "remakr": "Weeps"}]
    assert "remakr" in refusal_of(world, rows=rows)["detail"]


def test_a_bad_file_is_named(world):
    body = filled(RULES["api:runs-list"].sends, world)
    assert "either a file" in refusal_of(world, body | {"file": example("shell.csv"), "rows": []})["detail"]
    del body["rows"], body["units"]
    [problem] = refusal_of(world, body | {"file": ContentFile(b"PK\3\4cut short", "cut.xlsx")})["problems"]
    assert problem["file"] == "cut.xlsx"


@pytest.mark.parametrize(
    "body",
    [b"{", b"[]", b'{"notes": NaN}', b'{"notes": 1e999}', b'{"notes": "\\ud800"}', b"\xff", b"[" * 10**5],
    ids=lambda body: ascii(body[:20]),
)
def test_a_body_that_is_no_json_object_is_refused_in_the_usual_shape(world, body):
    refusal = refusal_of(world, body)
    assert "JSON" in refusal["detail"]
    assert list(refusal["fields"]) == ["non_field_errors"]


def test_a_key_that_is_given_twice_is_refused(world):
    assert (
        '"pressure" is given twice'
        in refusal_of(world, b'{"rows": [{"pressure": 1, "pressure": 6}]}')["detail"]
    )


def test_no_input_looks_a_record_up_among_those_of_others():
    def family(base):
        return [each for child in base.__subclasses__() for each in (child, *family(child))]

    whole = [each for each in family(Input) if hasattr(each, "Meta") or not hasattr(each, "build_field")]
    fields = [(each.__name__, name, field) for each in whole for name, field in each().fields.items()]
    assert len(fields) > 50
    assert [each[:2] for each in fields if isinstance(each[2], RelatedField | ManyRelatedField)] == []


def test_a_revoked_token_stops_working(world):
    assert world.ask("technician", "GET", "/api/v1/me/").json()["username"] == "technician"
    revoke_token(world.token, None)
    response = world.ask("technician", "GET", "/api/v1/me/")
    assert (response.status_code, response["WWW-Authenticate"]) == (401, "Bearer")


def test_another_site_cannot_write_through_a_session(world):
    browser = Client(enforce_csrf_checks=True)
    browser.force_login(world.lab.technician)
    url = f"/api/v1/runs/{world.run.pk}/"
    assert browser.get(url).status_code == 200
    assert browser.post(url + "void/", {"reason": "Forged"}, "application/json").status_code == 403


def test_a_missing_slash_never_turns_a_write_into_a_read(world):
    bench = Bench(world.lab.technician)
    assert "slash" in answered(bench.send("POST", "runs"), 404)["detail"]
    assert bench.send("GET", "runs?test=shell").url == "/api/v1/runs/?test=shell"
