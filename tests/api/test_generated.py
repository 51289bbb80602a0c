"""Schemathesis sends each operation what its description allows and what it does not."""

import json
import re

import pytest
import schemathesis
from django.core import signals
from django.db import close_old_connections
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import response_schema_conformance, status_code_conformance

from lims.wsgi import application
from tests.routes.rule import filled
from tests.routes.table import RULED, name_of
from tests.routes.world import undone

pytestmark = pytest.mark.django_db
CHECKS = [not_a_server_error, status_code_conformance, response_schema_conformance]
OPERATIONS = [
    (route, method)
    for route in RULED
    if route.is_api and route.name not in ("api:schema", "api:unknown")
    for method in route.methods
]


@pytest.fixture(scope="module")
def operations(world):
    # As Django's own test client does, or each request would close the test's transaction.
    for signal in (signals.request_started, signals.request_finished):
        signal.disconnect(close_old_connections)
    schema = schemathesis.openapi.from_wsgi("/api/schema/", application)
    yield {name_of(path): schema[path] for path in schema}
    for signal in (signals.request_started, signals.request_finished):
        signal.connect(close_old_connections)


@pytest.mark.parametrize(("route", "method"), OPERATIONS, ids=str)
def test_no_request_meets_a_server_error_or_an_undescribed_reply(world, operations, route, method):
    operation, rule = operations[route.name][method], route.rule
    admitted = rule.admitted(method)
    person = "manager" if "manager" in admitted else min(admitted)
    headers = {"Authorization": f"Bearer {world.token_of(person)}"}
    # Real records in the path, or nearly every request would end at a 404.
    real = dict(zip(re.findall(r"{(\w+)}", operation.path), filled(rule.arguments, world), strict=True))
    sound = json.loads(json.dumps(filled(rule.sends, world), default=str))
    has_input = bool(operation.body or operation.query)
    modes = list(GenerationMode) if has_input else [GenerationMode.POSITIVE]
    cases = st.one_of([operation.as_strategy(mode, path_parameters=real) for mode in modes])

    @settings(
        max_examples=20 if operation.body else 6 if has_input else 1,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    @given(cases, st.integers(0, 30))
    def attempt(case, choice):
        case.path_parameters = real
        if sound and isinstance(case.body, dict) and case.body and case.media_type == "application/json":
            # One generated value in a sound body gets past the look-up of records, and on to the action.
            key = sorted(case.body)[choice % len(case.body)]
            case.body = sound | {key: case.body[key]}
        with undone():
            response = case.call(headers=headers)
        assert response.status_code not in (401, 403)
        case.validate_response(response, checks=CHECKS)

    attempt()
