"""A program that was written against a release keeps working."""

from pathlib import Path

import pytest

from tests.releases.names import as_text, breaks, from_text, present_names

KEPT = sorted(Path(__file__).parent.glob("*.names"))


def test_every_release_has_its_names_kept():
    assert [each.stem for each in KEPT] == sorted(each.stem for each in KEPT[0].parent.glob("*.backup"))


@pytest.mark.parametrize("kept", KEPT, ids=lambda path: path.stem)
def test_a_releases_routes_keys_flags_and_methods_are_all_still_here(kept):
    assert breaks(from_text(kept.read_text("utf-8")), from_text(as_text(present_names()))) == []


def test_a_lost_name_or_a_new_demand_is_a_break_and_a_new_name_is_not():
    released = from_text("GET /runs/: serial\nRun: id rows\nRunRequest demands: rows test\n")
    present = from_text("Run: id notes\nRunRequest demands: rig rows\nvalvelims log: --json\n")
    assert breaks(released, present) == [
        "GET /runs/ is gone",
        "Run has lost rows",
        "RunRequest demands rig too",
    ]
