import re

import pytest

from tests.running import ROOT, valvelims

_OWN = r"""["'](VALVELIMS_\w+)["']"""
_READ = r"""(?:\benv(?:\.\w+)?\(|environ\.get\(|getenv\(|environ\[)\s*["'](\w+)["']"""


def read_by_the_product():
    sources = [
        path for name in ("lims", "instruments", "certification") for path in (ROOT / name).rglob("*.py")
    ]
    text = "\n".join(path.read_text("utf-8") for path in sources)
    return {*re.findall(_OWN, text), *re.findall(_READ, text)}


def documented():
    page = (ROOT / "docs" / "operations.md").read_text("utf-8")
    table = page.partition("## Environment variables")[2].partition("\n## ")[0]
    return set(re.findall(r"`(\w+)`", " ".join(re.findall(r"^\|([^|]+)\|", table, re.MULTILINE))))


def test_every_setting_is_documented_and_none_that_is_gone():
    assert {"DATABASE_URL", "VALVELIMS_DATA_DIR"} < read_by_the_product() <= documented()
    assert {name for name in documented() if name.startswith("VALVELIMS_")} <= read_by_the_product()


@pytest.mark.parametrize(
    ("variables", "complaint"),
    [
        ({"VALVELIMS_SECRET_KEY": "short"}, "50 or more"),
        ({"VALVELIMS_S3_BUCKET": "lims"}, "the same VALVELIMS_SECRET_KEY"),
        ({"VALVELIMS_S3_BUCKET": "lims", "VALVELIMS_SECRET_KEY": "x" * 50}, "VALVELIMS_S3_ENDPOINT"),
    ],
)
def test_settings_that_cannot_work_are_explained(tmp_path, variables, complaint):
    done = valvelims(tmp_path, "serve", "--port", "0", "--no-browser", **variables)
    assert (done.returncode, complaint in done.stderr, "Traceback" in done.stderr) == (2, True, False)
