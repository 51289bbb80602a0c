import csv
import hashlib
import io
import json
import shutil
import subprocess
import zipfile

import pytest
from django.core.files.base import ContentFile
from django.urls import reverse

from certification.approvals.evidence import evidence_archive
from certification.campaigns.models import Run
from certification.campaigns.recording import attach_file
from instruments.actions import add_calibration
from lims.readings.metrology.gauge import Point
from tests.cast import YEAR, example, signed_off


@pytest.fixture
def archive(lab, browse):
    dates = {"calibrated_on": lab.days_ago(1), "valid_until": lab.today + YEAR}
    details = {"provider": "M", "certificate": "../C/1", "file": ContentFile(b"Calibrated", "SHA256SUMS")}
    points = [Point(0, 0), Point(9000, 8999.5, 0.2)]
    add_calibration(lab.instruments["pressure"], lab.manager, as_found=points, **dates, **details)
    campaign = lab.tested(lab.only("shell", kind="type"))
    for content in (b"one", b"two"):
        attach_file(campaign.runs.get(), lab.technician, ContentFile(content, "阀座 " * 50 + "a.txt"))
    signed_off(lab, campaign)
    reply = browse(lab.certifier).get(reverse("evidence", args=[campaign.pk]))
    return zipfile.ZipFile(io.BytesIO(reply.getvalue()))


def test_the_archive_holds_all_that_the_results_rest_on(archive):
    names = archive.namelist()
    assert archive.read("runs/R1/original/shell.csv") == example("shell.csv").read()
    pressure, duration, leak = archive.read("runs/R1/readings.csv").decode().splitlines()[1].split(",")
    assert (float(pressure), float(duration), leak) == (6, 5, "no")
    assert json.loads(archive.read("runs/R1/result.json"))["verdict"] == "pass"
    assert [archive.read(name) for name in names if "/attachments/" in name] == [b"one", b"two"]
    assert [archive.read(name) for name in names if "/file/" in name] == [b"Calibrated"]
    assert b"8999.5" in archive.read(next(name for name in names if name.endswith("points.csv")))
    hashes = json.loads(archive.read("plan.json"))["content_hashes"]
    assert {
        each["step"]: each["content_hash"] for each in json.loads(archive.read("decisions.json"))
    } == hashes
    assert json.loads(archive.read("history.json"))[0]["action"] == "planned"
    assert not any(".." in name.split("/") for name in names)
    sums = {f"{hashlib.sha256(archive.read(name)).hexdigest()}  {name}" for name in names[:-1]}
    assert set(archive.read("SHA256SUMS").decode().splitlines()) == sums


def test_words_that_look_like_a_number_stay_as_they_were_typed(lab):
    campaign = lab.plan()
    lab.run(campaign, "appearance", units={}, rows=[{"item": "4.10", "acceptable": "yes", "finding": "007"}])
    readings = zipfile.ZipFile(evidence_archive(campaign, lab.reviewer)).read("runs/R1/readings.csv")
    assert list(csv.reader(readings.decode().splitlines()))[1] == ['="4.10"', "yes", '="007"']


@pytest.mark.skipif(not shutil.which("sha256sum"), reason="needs coreutils")
def test_sha256sum_accepts_it_until_a_reading_is_changed(archive, tmp_path):
    def check():
        return subprocess.run(
            ["sha256sum", "--strict", "-c", "SHA256SUMS"], cwd=tmp_path, check=False
        ).returncode

    archive.extractall(tmp_path)
    assert check() == 0
    (tmp_path / "runs/R1/readings.csv").write_text("6.1")
    assert check() == 1


def test_a_runs_page_leads_a_body_to_all_that_its_result_rests_on(lab, browse, archive):
    run, client = Run.objects.get(), browse(lab.certifier)
    use, page = run.uses.get(column="pressure"), client.get(run.get_absolute_url()).text
    files = [reverse("original", args=[run.pk]), reverse("calibration-file", args=[use.calibration_id])]
    for url in (*files, use.instrument.get_absolute_url(), use.calibration.get_absolute_url()):
        assert f'href="{url}"' in page
        assert client.get(url).status_code == 200
    assert "8999.5" in client.get(use.calibration.get_absolute_url()).text
