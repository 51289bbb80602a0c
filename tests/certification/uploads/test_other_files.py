"""Calibration points and curves take the same choices and saved mappings as a run's file."""

import json

import pytest
from django.core.files.base import ContentFile
from django.urls import reverse

from instruments.points import PointTable
from lims.mappings.models import FileMapping
from lims.web.widgets import ROW_SIGNER
from tests.api.bench import Bench

POINTS = {
    "columns": {"reference": "Master", "indicated": "Gauge 7"},
    "units": {"reference": "bar", "indicated": "bar"},
}
CURVE = {"columns": {"travel": "Pos", "kv": "Cap"}, "units": {"kv": "Cv"}}


def points():
    return ContentFile(b"Master;Gauge 7\n10;10,1\n50;50,2", "points.csv")


def curve():
    return ContentFile(b"Pos;Note;Cap\n50;half;10\n100;full;100", "curve.csv")


def posted(client, url, file, choices=None, **more):
    return client.post(url, {"file": file, "choices": json.dumps(choices or {}), **more}).json()


def test_a_mapping_saved_in_a_calibrations_grid_serves_the_grid_and_the_api(lab, browse):
    gauge, client, bench = lab.instruments["pressure"], browse(lab.manager), Bench(lab.manager)
    row = PointTable("as_found", gauge.measures, gauge).rows.row
    url = reverse("rows-pasted", query={"row": ROW_SIGNER.sign(f"{row.__module__}.{row.__qualname__}")})
    posted(client, url, points(), POINTS, save_as="Deadweight")
    assert posted(client, url, points(), mapping="matching")["rows"][1] == {
        "reference": "50",
        "indicated": "50.2",
    }

    seen = bench.act("file-previews/", file=points(), instrument=gauge.pk)
    assert (seen["readings"], seen["matching_mappings"]) == (0, ["Deadweight"])
    given = {"instrument": gauge.pk, "certificate": "C-2", "provider": "Institute"}
    given |= {"calibrated_on": lab.today, "valid_until": lab.days_ago(-300)}
    assert bench.send("POST", "calibrations/", given | {"as_found": points()}).status_code == 400
    made = bench.add("calibrations/", as_found=points(), mapping="Deadweight", **given)
    assert (gauge.unit, [point["reference"] for point in made["as_found"]]) == ("kPa", [1000, 5000])


def test_a_curve_shows_its_columns_and_takes_a_mapping(lab, browse):
    client, url = browse(lab.technician), reverse("curve-read")
    assert 'data-header="Cap"' in posted(client, url, curve())["panel"]
    assert "Not used: Note." in posted(client, url, curve(), CURVE, save_as="Catalogue")["panel"]
    text = posted(client, url, curve(), mapping="matching")["text"]
    # Kv is 0.865 Cv, to three digits.
    assert [float(pair.partition(":")[2]) for pair in text.split()] == pytest.approx([8.65, 86.5], rel=1e-3)
    assert Bench(lab.technician).act("curve-previews/", file=curve(), mapping="Catalogue")["curve"] == text


def test_a_manufacturer_makes_choices_and_keeps_no_mapping(lab, browse):
    seen = posted(browse(lab.maker), reverse("curve-read"), curve(), CURVE, save_as="Mine", mapping="")
    assert seen["text"]
    assert "data-save-mapping" not in seen["panel"]
    assert not FileMapping.objects.exists()


def test_a_preview_is_for_one_thing(lab):
    both = {"file": points(), "instrument": lab.instruments["pressure"].pk, "valve_type": lab.valve_type.pk}
    for body in ({"file": points()}, both):
        assert Bench(lab.technician).send("POST", "file-previews/", body).status_code == 400


def test_a_catalogue_that_runs_across_asks_only_for_its_unit(lab, browse):
    file = ContentFile(b"DN,0,45,90\n50,0,20,100\n80,0,50,250", "Kv.csv")
    panel = posted(browse(lab.technician), reverse("curve-read"), file, size="80")["panel"]
    assert 'aria-label="Unit of Travel" aria-invalid' in panel
    assert "data-header" not in panel
