"""Campaigns to the IEC standards, run on the example files."""

import pytest
from django.core.files.base import ContentFile

from certification.campaigns import recording
from certification.campaigns.models import Run
from certification.campaigns.planned_tests import planned_tests
from instruments.fitness import read_with
from instruments.rigs.actions import add_rig
from lims.jobs.runner import run_pending
from lims.readings.columns import accepted_columns
from tests.cast import EXAMPLES

VALVE = {
    "size": "50",
    "rated_kv": "40",
    "rangeability": "30",
    "fd": "0.46",
    "seat_diameter": "48 mm",
    "body": "globe",
    "ways": "two",
    "ports": "single",
    "seats": "single",
    "ends": "flanged",
    "on_power_failure": "closes",
}


def planned(lab, standard, **options):
    specimen = lab.receive(valve_type=lab.add_type("GV-50", **VALVE))
    rig = add_rig(lab.manager, name="Loop", description="A water loop", section={"pipe_size": "50"})
    return lab.plan(specimen, standard=standard, options=options, rig=rig, rig_reason="Being surveyed")


def run(lab, campaign, test, **parameters):
    columns = accepted_columns(planned_tests(campaign)[test].method)
    instruments = {name: lab.instruments[read_with(f)[0]] for name, f in columns.items() if read_with(f)}
    file = ContentFile((EXAMPLES / campaign.standard / f"{test}.csv").read_bytes(), f"{test}.csv")
    entry = recording.Entry(file=file, tested_on=lab.today, instruments=instruments, parameters=parameters)
    made = recording.record_run(campaign, lab.technician, campaign.specimens.get(), test, entry)
    run_pending()
    return Run.objects.get(pk=made.pk)


def test_fd_is_fed_the_measured_kv_and_fl(lab):
    travels = "5 10 20 30 40 50 60 70 80 90 100"
    campaign = planned(lab, "iec60534-2-3", travels=travels, fd_by="liquid")
    run(lab, campaign, "kv")
    run(lab, campaign, "fl-100")
    record = run(lab, campaign, "fd-100", density="890 kg/m3", viscosity="5000 cSt").result.record
    given = record["inputs"]["parameters"]
    assert (given["kv"], given["fl"]) == pytest.approx((41.2, 0.88), rel=5e-3)  # declared: 40 and 0.9
    assert record["values"]["fd"]["value"] == pytest.approx(0.44, rel=0.03)


@pytest.mark.parametrize("wanted", ["yes", "no"])
def test_the_characteristic_is_judged_only_if_it_was_chosen(lab, wanted):
    campaign = planned(lab, "iec534-1", characteristic=wanted, leakage="yes")
    flow = run(lab, campaign, "flow")
    assert (flow.outcome, run(lab, campaign, "leakage", medium="water").outcome) == ("pass", "pass")
    assert ("slope_ratio_min" in flow.result.record["values"]) == (wanted == "yes")
