"""From a logger's file to a run."""

import json
import math

import pytest
from django.core.exceptions import ValidationError
from django.core.files.base import ContentFile
from django.urls import reverse

from certification.uploads import actions, samples
from certification.uploads.models import LogReading
from lims.jobs.models import Job
from lims.jobs.runner import run_job, run_pending
from lims.resources import EXAMPLES
from tests.api.bench import Bench
from tests.cast import fresh, unreduced
from tests.servers import S3Mock

GAUGES = {"travel": "length", "p1": "pressure", "dp": "pressure", "t1": "temperature", "q": "flow"}
CHOICES = {"columns": {"q": "FT101"}, "units": {"travel": "%"}}
STRETCHES = [{"start": at, "end": at + 39, "cells": {"travel": "100"}} for at in (0, 50, 100)]


@pytest.fixture(autouse=True)
def own_samples(settings, tmp_path):
    settings.DATA_DIR = tmp_path


def flow_log():
    """Three levels of 50 s. The flow alternates by ±0.1, and the temperature by ±0.9 °F, which is 0.5 K."""
    lines = ["Time [s],p1 [kPa abs],dp [kPa],t1 [°F],FT101 [m3/h]"]
    for second in range(150):
        dp, q = ((100, 40), (50, 28.3), (25, 20))[second // 50]
        sign = (-1) ** second
        lines.append(f"{second},900,{dp},{68 + 0.9 * sign:.1f},{q + 0.1 * sign:.1f}")
    return ContentFile("\n".join(lines).encode(), "flow.csv")


def uploaded(lab, campaign, test="kv", file=None):
    return actions.upload_log(campaign, lab.technician, campaign.specimens.get(), test, file or flow_log())


@pytest.fixture
def log(lab, flow):
    upload = uploaded(lab, flow.plan())
    run_pending()
    return fresh(upload)


def posted(lab, stretches=STRETCHES):
    gauges = {f"instruments.{column}": lab.instruments[kind].pk for column, kind in GAUGES.items()}
    marked = {"choices": json.dumps(CHOICES), "stretches": json.dumps(stretches)}
    return gauges | marked | {"tested_on": lab.today}


def test_the_page_shows_progress_and_then_the_log(lab, flow, browse):
    client, campaign = browse(lab.technician), flow.plan()
    address = reverse("upload-log", args=[campaign.pk, campaign.specimens.get().pk, "kv"])
    page = client.post(address, {"file": flow_log()}).url
    assert "<progress" in client.get(page).text
    assert client.post(address, {"file": flow_log()}).url == page
    run_pending()
    assert Job.objects.get(queue="logs").progress == 100
    assert "150 samples" in client.get(page).text


def test_a_log_that_is_read_while_its_page_loads_is_not_asked_for_again(lab, flow, browse, monkeypatch):
    upload, state_of = uploaded(lab, flow.plan()), samples.state_of

    def overtaken(found):
        state = state_of(found)
        run_pending()
        return state

    monkeypatch.setattr(samples, "state_of", overtaken)
    assert "<progress" in browse(lab.technician).get(upload.get_absolute_url()).text


def test_stretches_are_proposed_and_examined_without_parsing_again(lab, browse, log, monkeypatch):
    monkeypatch.delattr(actions, "read_log")
    client = browse(lab.technician)
    found = client.post(reverse("log-channels", args=[log.pk]), {"choices": json.dumps(CHOICES)}).json()
    assert [(each["start"] // 50, each["end"] // 50) for each in found["proposed"]] == [
        (0, 0),
        (1, 1),
        (2, 2),
    ]
    assert [each["name"] for each in found["columns"] if not each.get("is_logged")] == ["travel"]
    [first, *_] = client.post(reverse("examine-log", args=[log.pk]), posted(lab)).json()["stretches"]
    assert first["figures"]["q"] == pytest.approx(
        {"value": 40, "scatter": 0.1 * math.sqrt(40 / 39), "count": 40}
    )
    [series] = client.get(
        reverse("log-series", args=[log.pk]), {"channel": 1, "start": 60, "end": 62}
    ).json()["series"]
    assert (series["time"], series["values"]) == ([60, 61, 62], [50, 50, 50])


def test_a_run_keeps_its_log_its_stretches_and_the_temperatures_swing(lab, browse, log):
    client = browse(lab.technician)
    page = client.post(log.get_absolute_url(), posted(lab)).url
    assert client.post(log.get_absolute_url(), posted(lab)).url == page
    run = LogReading.objects.get().run
    assert [(row["q"], row["t1_swing"]) for row in run.observed["rows"]] == [
        ("40", "0.5"),
        ("28.3", "0.5"),
        ("20", "0.5"),
    ]
    assert (run.original, run.choices) == (log.file, CHOICES)
    assert "± 0.10" in browse(lab.reviewer).get(page).text


@pytest.mark.parametrize(
    ("stretches", "said"),
    [
        ([], "Mark from 1 to 500"),
        ([{"start": 5, "end": None}], "is not a stretch"),
        ([{"start": 0, "end": 30}, {"start": 20, "end": 40}], "overlaps stretch 1"),
        ([{"start": 500, "end": 600}], "fewer than two samples"),
        ([{"start": 0, "end": 30, "cells": {"q": "41"}}], "cannot be typed as well"),
    ],
)
def test_unsound_stretches_are_refused_and_stay_in_the_form(lab, browse, log, stretches, said):
    response = browse(lab.technician).post(log.get_absolute_url(), posted(lab, stretches))
    assert said in response.text
    assert response.context["form"]["stretches"].value() == json.dumps(stretches)
    assert not log.campaign.runs.exists()


def test_a_log_that_cannot_be_read_says_why(lab, flow, browse):
    upload = uploaded(lab, flow.plan(), file=ContentFile(b"Nothing but words", "words.txt"))
    run_pending()
    assert "No rows of samples" in browse(lab.technician).get(upload.get_absolute_url()).text
    assert Bench(lab.technician).send("POST", f"logs/{upload.pk}/examine/", {}).status_code == 409


def test_samples_that_were_cleared_away_are_read_again(lab, browse, log, monkeypatch):
    samples.clear_old()
    assert samples.state_of(log) == "ready"
    monkeypatch.setattr(samples, "KEPT_SECONDS", -60)
    samples.clear_old()
    assert "must be read again" in browse(lab.technician).get(log.get_absolute_url()).text
    browse(lab.technician).post(log.get_absolute_url())
    run_pending()
    assert samples.state_of(fresh(log)) == "ready"


def test_a_log_may_be_larger_than_other_files_up_to_its_own_limit(lab, flow):
    file, campaign = flow_log(), flow.plan()
    file.size = 200 * 2**20 + 1
    with pytest.raises(ValidationError, match="200 MB"):
        uploaded(lab, campaign, file=file)
    file.size -= 1
    assert uploaded(lab, campaign, file=file).pk


def test_a_reduction_does_not_wait_for_the_end_of_a_log(lab, flow, monkeypatch):
    upload, run, outcomes = uploaded(lab, flow.plan()), unreduced(lab, lab.only("shell"), "shell"), []
    read_log = actions.read_log

    def halfway(name, content, choices, progress):
        progress(0.5)
        outcomes.append((fresh(upload.job).progress, fresh(run).outcome))
        return read_log(name, content, choices)

    monkeypatch.setattr(actions, "read_log", halfway)
    run_job(upload.job_id)
    assert outcomes == [(50, "pass")]


def test_a_safety_valves_trace_becomes_a_run_through_the_api(lab, safety):
    bench, campaign = Bench(lab.technician), safety.plan_factory_test()
    valve = campaign.specimens.get()
    safety.run(campaign, "shell")
    file = ContentFile((EXAMPLES / "logs" / "lifts.lvm").read_bytes(), "lifts.lvm")
    log = bench.add(
        "logs/", campaign=campaign.pk, specimen=valve.pk, test=f"setting-{valve.number}", file=file
    )
    assert log["state"] == "reading"
    run_pending()
    found = bench.act(f"logs/{log['id']}/examine/")
    assert (len(found["stretches"]), found["problems"]) == (3, [])
    stretches = [{"start": each["start"], "end": each["end"]} for each in found["stretches"]]
    gauges = {column: each.pk for column, each in safety.instruments.items()}
    run = bench.add(
        f"logs/{log['id']}/record/",
        stretches=stretches,
        tested_on=lab.today,
        instruments=gauges,
        parameters={"medium": "air"},
    )
    # A stretch starts at the opening, so the reading is the file's own figure at that time.
    logged = dict(
        line.split("\t")[:2] for line in (EXAMPLES / "logs" / "lifts.lvm").read_text().splitlines()[18:]
    )
    assert [float(row["opening_pressure"]) for row in run["rows"]] == [
        float(logged[f"{each['start']:.2f}"]) for each in stretches
    ]
    assert bench.read(f"log-readings/?run={run['id']}")["results"][0]["stretches"] == found["stretches"]


def test_with_a_bucket_a_log_that_one_machine_read_is_there_for_another(lab, flow, settings, tmp_path):
    with S3Mock() as s3:
        settings.S3 = s3.new_bucket()
        upload = uploaded(lab, flow.plan())
        run_pending()
        settings.DATA_DIR = tmp_path / "another machine"
        assert len(samples.log_of(fresh(upload)).time) == 150


def test_the_shortest_stretch_may_have_a_decimal_comma(lab, browse, log):
    sent = {"choices": json.dumps(CHOICES), "shortest": "999,5"}
    assert browse(lab.technician).post(reverse("log-channels", args=[log.pk]), sent).json()["proposed"] == []
