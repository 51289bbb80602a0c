"""Every route, with every method, as everyone. `rule.py` says how to state a new route's rule."""

from collections import Counter
from contextlib import contextmanager
from itertools import product

import pytest
from django.apps import apps
from django.db import connection
from django.urls import NoReverseMatch, reverse

from tests.routes.rule import ANYONE, INVOLVED, LAB_AND_BODY, SIGNED_IN, filled
from tests.routes.table import MODULES, ROUTES, RULED, RULES
from tests.routes.world import UNISSUED, undone

pytestmark = pytest.mark.django_db


def test_every_route_has_one_rule_and_every_rule_a_route():
    names = Counter(route.name for route in ROUTES)
    stated = Counter(name for module in MODULES for name in module.RULES)
    assert sorted(names - stated) == [], "State who may use these in tests/routes/rules/."
    assert sorted(stated - names) == [], "These rules name no route, or are stated twice."
    assert max(names.values()) == 1


@pytest.fixture(scope="module")
def untouched(world):
    return contents()


@pytest.mark.parametrize("route", RULED, ids=str)
def test_a_route_lets_in_those_that_its_rule_names_and_no_others(world, untouched, route):
    faults, taken = [], set()
    for method in route.methods:
        for name in sorted(ANYONE):
            body = None if method == "GET" else filled(route.rule.sends or {}, world)
            with undone(), noting_writes() as writes:
                response = world.ask(name, method, route.url(world), body)
                changed = bool(writes) and name not in route.rule.admitted(method) and contents() != untouched
            if response.status_code != 405 and name in SIGNED_IN:
                taken.add(method)
            found = [*misjudged(route, method, name, response, changed), *leaks(world, route, name, response)]
            faults += [f"{method} as {name} ({response.status_code}): {fault}" for fault in found]
    assert not faults, "\n".join(faults)
    assert taken


@pytest.mark.parametrize("name", [n for n in RULES if n.replace("-list", "-detail") in RULES.keys() - {n}])
def test_a_list_holds_a_record_for_just_those_who_may_open_it(world, name):
    detail = RULES[name.replace("-list", "-detail")]
    [key] = filled(detail.arguments, world)

    def finds_it(person):
        url = reverse(name) + "?page_size=200"
        while url:
            page = world.ask(person, "GET", url.removeprefix("http://testserver")).json()
            if any(each.get("id", each.get("name")) == key for each in page["results"]):
                return True
            url = page["next"]
        return False

    assert set(filter(finds_it, RULES[name].readers)) == detail.readers


@pytest.mark.parametrize("route", [route for route in RULED if route.rule.arguments], ids=str)
def test_an_address_that_leads_nowhere_is_no_server_error(world, route):
    arguments = filled(route.rule.arguments, world)
    for position, odd in product(range(len(arguments)), (10**17, 10**30, "a\0b")):
        try:
            url = reverse(route.name, args=[*arguments[:position], odd, *arguments[position + 1 :]])
        except NoReverseMatch:
            continue
        method = route.methods[-1]
        with undone():
            assert world.ask(max(route.rule.admitted(method) & SIGNED_IN), method, url, {}).status_code < 500


def misjudged(route, method, name, response, changed):
    status, rule = response.status_code, route.rule
    with_body = method != "GET" and rule.sends is not None
    sent_to_sign_in = status == 302 and response.url.startswith(reverse("sign-in") + "?next=")
    refused = status in (401, 403, 404) or sent_to_sign_in
    if status >= 500 and (route.name, status) != ("healthz", 503):  # no worker runs here
        yield "a server error"
    elif name not in rule.admitted(method):
        # A record in the body that is someone else's is answered like one that does not exist.
        if not (refused or status == 405 or (with_body and status == 400)):
            yield "was let in"
        if changed:
            yield "changed something"
    elif refused:
        yield "was refused"
    elif with_body and status >= 400:
        yield f"did not succeed: {response.content[:300]}"


def leaks(world, route, name, response):
    shown = f"{response.headers}".encode() + response.getvalue()
    # A route that is open to all may show a certificate or a calendar to whoever has its secret address.
    is_closed, secrets = route.rule.readers != ANYONE, []
    if name not in LAB_AND_BODY:
        secrets += [UNISSUED, world.run.number, *([world.calibration.certificate] if is_closed else [])]
    if name not in INVOLVED:
        secrets += [world.specimen.serial, world.campaign.number]
        if is_closed:
            secrets += [world.issued_specimen.serial, world.issued_campaign.number, world.document.number]
    return [f"was shown “{secret}”" for secret in secrets if secret.encode() in shown]


@contextmanager
def noting_writes():
    """Spares most requests the comparison of every table."""
    writes = []

    def note(execute, sql, *rest):
        if sql.startswith(("INSERT", "UPDATE", "DELETE")):
            writes.append(sql)
        return execute(sql, *rest)

    with connection.execute_wrapper(note):
        yield writes


def contents():
    models = [m for m in apps.get_models(include_auto_created=True) if m._meta.app_label != "sessions"]
    return {model: list(model._base_manager.order_by("pk").values_list()) for model in models}
