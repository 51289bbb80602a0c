import pytest
from django.core.files.base import ContentFile

from tests.api.bench import Bench, answered
from tests.cast import signed_off
from tests.instruments import certificates as dcc

TABLE = "reference [bar],indicated [bar],U [kPa]\n5,5.01,0.4"
POINT = {"reference": 500, "indicated": 501, "uncertainty": 0.4, "k": 2}


@pytest.fixture
def manager(lab):
    return Bench(lab.manager)


@pytest.fixture
def certified(lab, pg):
    dates = {"calibrated_on": lab.days_ago(9), "valid_until": lab.days_ago(5)}
    return {"instrument": pg.pk, "provider": "Metrology", "certificate": "C-1", **dates}


@pytest.mark.parametrize("given", [[POINT], TABLE, ContentFile(TABLE.encode(), "points.csv")], ids=type)
def test_points_come_as_json_as_text_or_as_a_file(manager, certified, given):
    made = manager.add("calibrations/", **certified, as_found=given)
    assert (made["as_found"], made["finding"], made["is_good"]) == ([POINT], None, True)
    assert manager.fetch(f"calibrations/{made['id']}/plot/").startswith(b"<svg")


@pytest.mark.parametrize(
    "given",
    [5, {}, [5], [{"reference": 1}], [POINT | {"K": 2}], [POINT | {"k": "NaN"}], "no table", "[1"],
    ids=str,
)
def test_bad_points_are_refused(pg, manager, certified, given):
    assert answered(manager.send("POST", "calibrations/", certified | {"as_left": given}), 400)["detail"]
    assert not pg.instrument.calibrations.exists()


def test_fitness_on_the_last_valid_day_and_the_next(lab, pg, manager, certified):
    made = manager.add("calibrations/", **certified)
    url = f"instruments/{pg.pk}/fitness/?day="
    assert [manager.read(f"{url}{lab.days_ago(days)}")["calibration"] for days in (5, 4)] == [
        made["id"],
        None,
    ]
    assert manager.send("GET", f"{url}soon").status_code == 400


def test_a_run_stands_though_its_instrument_has_expired_since(lab, manager):
    gauge = lab.instruments["pressure"] = lab.instrument("OLD", "pressure", valid_until=lab.days_ago(5))
    campaign = lab.only("shell")
    lab.run(campaign, "shell", tested_on=lab.days_ago(5))
    assert "ran out" in manager.read(f"instruments/{gauge.pk}/")["objection"]
    assert signed_off(lab, campaign).state == "approved"


def test_a_failed_check_makes_a_finding_which_falls_with_its_correction(lab, pg, manager):
    pg.calibrate(30)
    check = {"instrument": pg.pk, "kind": "check"}
    failed = Bench(lab.technician).add("instrument-events/", **check, as_found=[POINT | {"indicated": 510}])
    url = f"findings/{failed['finding']}/"
    finding = manager.read(url)
    assert (finding["suspect_from"], finding["found_on"]) == (str(lab.days_ago(30)), str(lab.today))
    assert "out of tolerance" in manager.read(f"instruments/{pg.pk}/")["objection"]
    right = manager.add("instrument-events/", **check, as_found=[POINT], replaces=failed["id"], reason="Slip")
    assert (right["passed"], manager.read(url)["stands"]) == (True, False)


def test_a_dcc_is_previewed_and_imported_with_assigned_columns(lab, pg, manager):
    url, tables = f"instruments/{pg.pk}", {"1": {"reference": 1, "indicated": 2}}
    preview = manager.act(f"{url}/preview-dcc/", file=dcc.untyped())
    assert [each["name"] for each in preview["document"]["tables"][0]["columns"]][:2] == ["applied", "shown"]
    assert preview["problems"]
    for wrong in ({"tables": tables}, {"tables": {"2": {}}}, {"tables": {"1": {"shown": 2}}}):
        assert manager.send("POST", f"{url}/import-dcc/", {"file": dcc.untyped(), **wrong}).status_code == 400
    made = manager.add(f"{url}/import-dcc/", file=dcc.untyped(), tables=tables, valid_until=lab.today)
    assert (made["certificate"], made["as_found"][0]["indicated"]) == ("DCC-7", 100.1)
