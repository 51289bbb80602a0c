"""A report says which readings came from a logger's file."""

import hashlib
from dataclasses import replace

import pytest
from django.core.files.base import ContentFile

from certification.campaigns.recording import Entry
from certification.certificates.issuing import request_preview
from certification.uploads.actions import record_from_log, upload_log
from lims.jobs.runner import run_pending
from lims.readings.choices import Choices
from lims.readings.logs.examining import proposed
from lims.readings.logs.reading import read_log
from lims.readings.logs.stretches import Stretch
from lims.resources import EXAMPLES
from lims.standards import registry
from tests.cast import fresh
from tests.certification.certificates.printing.reading import words_of

pytestmark = pytest.mark.usefixtures("quick_print")


@pytest.fixture(autouse=True)
def own_samples(settings, tmp_path):
    settings.DATA_DIR = tmp_path


def reported(lab, campaign, test, file, stretches, entry):
    upload = upload_log(campaign, lab.technician, campaign.specimens.get(), test, file)
    run_pending()
    record_from_log(fresh(upload), lab.technician, stretches, entry)
    run_pending()
    content = request_preview(fresh(campaign), lab.manager, "test-report").content
    return words_of(content | {"languages": ["en"]})


def test_each_steady_stretch_is_stated_with_its_samples_and_scatter(lab, flow):
    """The flow alternates by ±0.1, so 40 samples have s = 0.1·√(40/39). One temperature is missing."""
    lines = ["Time [s],p1 [kPa abs],dp [kPa],t1 [°C],q [m3/h]"]
    for second in range(150):
        dp, q = ((100, 40), (50, 28.3), (25, 20))[second // 50]
        lines.append(f"{second},900,{dp},{'' if second == 60 else 20},{q + 0.1 * (-1) ** second:.1f}")
    data, campaign = "\n".join(lines).encode(), flow.plan()
    stretches = [Stretch(at, at + 39, {"travel": "100"}) for at in (0, 50, 100)]
    entry = replace(flow.entry(campaign, "kv"), file=None, choices=Choices(units={"travel": "%"}))
    text = reported(lab, campaign, "kv", ContentFile(data, "loop.csv"), stretches, entry)
    assert f"loop.csv · SHA-256 {hashlib.sha256(data).hexdigest()}" in text
    assert "Flow, scatter m³/h 1 0 39 40 0 0 0 0.10 2 50 89 40 0 0 0 (n = 39) 0.10 3 100 139 40" in text


def test_a_safety_valve_s_lifts_have_a_span_and_no_scatter(lab, safety):
    campaign = safety.plan_factory_test()
    safety.run(campaign, "shell")
    file = ContentFile((EXAMPLES / "logs" / "lifts.lvm").read_bytes(), "lifts.lvm")
    method = registry.method("iso4126.setting")
    lifts = proposed(method, read_log("lifts.lvm", file.file.getvalue()), Choices())
    entry = Entry(tested_on=lab.today, instruments=safety.instruments, parameters={"medium": "air"})
    text = reported(lab, campaign, f"setting-{campaign.specimens.get().number}", file, lifts, entry)
    assert text.count("Stretches of the logger’s file") == 1  # the shell test was typed
    assert f"to its reseating. # From s To s Samples 1 {lifts[0].start:g} {lifts[0].end:g}" in text
