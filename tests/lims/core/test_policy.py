import subprocess
import sys

import pytest
from django.core.files.base import ContentFile

from lims.core.files import store
from lims.core.policy import content_security
from lims.web.downloads import download
from tests.running import ROOT, environment


def policy(response):
    parts = (part.split() for part in response["Content-Security-Policy"].split(";"))
    return {name: values for name, *values in parts}


@pytest.mark.parametrize("path", ["/", "/accounts/", "/nowhere/", "/api/v1/me/", "/static/valvelims/site.js"])
def test_every_response_has_a_strict_policy(lab, browse, client, path):
    for response in (browse(lab.manager).get(path), client.get(path)):
        found = policy(response)
        assert found["default-src"] == found["frame-ancestors"] == found["base-uri"] == ["'none'"]
        assert {value for values in found.values() for value in values} <= {"'none'", "'self'", "data:"}
        assert found.get("script-src", ["'self'"]) == ["'self'"]


@pytest.mark.parametrize("name", ["page.html", "picture.svg", "report.pdf"])
def test_an_upload_never_runs_as_a_page(db, rf, name):
    file = store(ContentFile(b"<script>document.title = 'ran'</script>", name))
    response = content_security(lambda request: download(file))(rf.get("/"))
    response.file_to_stream.close()
    assert response["Content-Type"] == "application/octet-stream"
    assert response["Content-Disposition"].startswith("attachment")
    assert policy(response)["sandbox"] == []
    assert "script-src" not in policy(response)


def test_a_name_that_the_server_does_not_answer_to_is_explained(client):
    response = client.get("/", headers={"Host": "unknown.invalid"})
    assert (response.status_code, "VALVELIMS_ALLOWED_HOSTS" in response.text) == (400, True)


def test_the_server_set_up_passes_the_deployment_checks(tmp_path):
    done = subprocess.run(
        [sys.executable, "manage.py", "check", "--deploy", "--fail-level", "WARNING"],
        cwd=ROOT,
        env=environment(tmp_path) | {"VALVELIMS_HTTPS": "true"},
        capture_output=True,
        text=True,
    )
    assert "no issues (0 silenced)" in done.stdout, done.stderr
