import pytest
from django.core.management import call_command

from tests.routes.table import ROUTES, name_of


def test_the_description_is_valid_and_gives_no_warning(tmp_path):
    call_command("spectacular", "--validate", "--fail-on-warn", "--file", tmp_path / "schema.yaml")


@pytest.mark.django_db
def test_anyone_can_read_the_description_of_every_operation(client):
    paths = client.get("/api/schema/").json()["paths"]
    described = {
        (name_of(path), method.upper()) for path, operations in paths.items() for method in operations
    }
    served = [route for route in ROUTES if route.is_api and route.name not in ("api:schema", "api:unknown")]
    assert described == {(route.name, method) for route in served for method in route.methods}

    post = paths["/api/v1/runs/"]["post"]
    assert [each["name"] for each in post["parameters"]] == ["Idempotency-Key"]
    assert post["requestBody"]["content"].keys() == {"application/json", "multipart/form-data"}
    assert {"201", "400", "409", "422"} <= post["responses"].keys()
