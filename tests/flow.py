"""A flow laboratory's work to IEC 60534-2-3, by the real actions."""

from django.core.files.base import ContentFile

from certification.campaigns import recording
from certification.campaigns.planned_tests import planned_tests
from instruments.fitness import read_with
from instruments.rigs.actions import add_rig
from lims.jobs.runner import run_pending
from lims.readings.columns import accepted_columns
from lims.resources import EXAMPLES
from tests.cast import fresh

# The valve that examples/iec60534-2-3 simulates.
DECLARED = {
    "size": "50",
    "body": "globe",
    "rated_kv": "40",
    "rangeability": "30",
    "fd": "0.46",
    "ways": "two",
    "ports": "single",
    "seats": "single",
    "ends": "flanged",
    "on_power_failure": "closes",
}
SECTION = {
    "pipe_size": "50",
    "pipe_bore": "50 mm",
    "upstream_length": "1100 mm",
    "downstream_length": "550 mm",
    "upstream_tap": "100 mm",
    "downstream_tap": "300 mm",
    "upstream_tap_bore": "4 mm",
    "downstream_tap_bore": "4 mm",
    "tap_length": "12 mm",
    "tap_position": "horizontal",
    "misalignment": "0.5 mm",
}


class FlowBench:
    def __init__(self, lab):
        self.lab = lab
        self.valve_type = lab.add_type("GV-50", **DECLARED)
        self.rig = self.add_rig()

    def add_rig(self, **section):
        return add_rig(self.lab.manager, name="Water loop", description="Closed", section=SECTION | section)

    def plan(self, options=None, **details):
        valve = self.lab.receive(f"GV-{self.valve_type.specimens.count() + 1}", valve_type=self.valve_type)
        details = {"standard": "iec60534-2-3", "rig": self.rig, **details}
        return self.lab.plan(valve, options={"fl_by": "short", **(options or {})}, **details)

    def entry(self, campaign, test, *, flow_times=1, **details):
        header, *lines = (EXAMPLES / "iec60534-2-3" / f"{test}.csv").read_text("utf-8").splitlines()
        scaled = [
            f"{start},{float(q) * flow_times:.6g}" for start, _, q in (line.rpartition(",") for line in lines)
        ]
        columns = accepted_columns(planned_tests(fresh(campaign))[test].method)
        instruments = {n: self.lab.instruments[read_with(f)[0]] for n, f in columns.items() if read_with(f)}
        file = ContentFile("\n".join([header, *scaled]).encode(), f"{test}.csv")
        return recording.Entry(tested_on=self.lab.today, instruments=instruments, file=file, **details)

    def run(self, campaign, test, **details):
        entry = self.entry(campaign, test, **details)
        run = recording.record_run(campaign, self.lab.technician, campaign.specimens.get(), test, entry)
        run_pending()
        return fresh(run)
