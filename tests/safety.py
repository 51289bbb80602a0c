"""A laboratory's work on safety valves, by the real actions."""

from django.core.files.base import ContentFile

from certification.approvals import actions as approvals
from certification.campaigns import planning, recording
from certification.campaigns.planned_tests import planned_tests
from certification.certificates.issuing import issue_all
from instruments.actions import add_calibration, add_instrument
from instruments.rigs.actions import add_rig
from lims.jobs.runner import run_pending
from lims.readings.parameters.tabular import rows_text
from lims.specimens.valve_types import add_valve_type
from lims.standards.safety_valve import SIZES
from tests.cast import YEAR, fresh, signed, signed_off
from tests.lims.standards.iso4126.simulated import DECLARED, EXAMPLES, readings_for

_TWO_SIZES = [
    {"size": "25", "outlet_size": "40", "flow_diameter": "23", "lift": "5.8"},
    {"size": "50", "outlet_size": "80", "flow_diameter": "46", "lift": "11.5"},
]
# Two sizes with three close springs, so one gauge has every set pressure in its middle third.
SMALL_RANGE = DECLARED | {
    "sizes": rows_text(SIZES, {"flow_diameter": "mm", "lift": "mm"}, _TWO_SIZES),
    "springs": "spring\tset_min [bar]\tset_max [bar]\nS1\t8\t10\nS2\t10\t12\nS3\t12\t14",
}
_AT_THE_BENCH = {"rings": "4 notches down", "setting_touched": "no", "seal_number": "S-1", "medium": "air"}


class SafetyBench:
    def __init__(self, lab, declared=SMALL_RANGE):
        self.lab = lab
        self.valve_type = add_valve_type(
            lab.technician, manufacturer=lab.maker.organisation, kind="safety", model="SV", declared=declared
        )
        self.rig = add_rig(lab.manager, name="Air rig", description="A receiver with a nozzle meter")
        gauge = self.instrument("PG-21", "pressure", 21, "bar")
        self.instruments = {
            **dict.fromkeys(("opening_pressure", "reseat_pressure"), gauge),
            **dict.fromkeys(("p1", "pressure"), lab.instruments["pressure"]),
            "w": self.instrument("FT-W", "flow", 100_000, "kg/h"),
            "t1": lab.instruments["temperature"],
            "lift": lab.instruments["length"],
            "duration": lab.instruments["time"],
        }

    def instrument(self, tag, measures, high, unit):
        lab, stated = self.lab, {"range_low": 0, "range_high": high, "unit": unit, "error_of_reading": 0.1}
        instrument = add_instrument(lab.manager, tag=tag, name="Gauge", measures=measures, **stated)
        dates = {"calibrated_on": lab.today - YEAR, "valid_until": lab.today + YEAR}
        add_calibration(instrument, lab.manager, provider="Metrology", certificate=f"CAL-{tag}", **dates)
        return instrument

    def receive(self, size, serial="", **declared):
        serial = serial or f"SV-{self.valve_type.specimens.count() + 1}"
        return self.lab.receive(serial, valve_type=self.valve_type, declared={"size": str(size), **declared})

    def plan_type_test(self, sizes=(25, 50), **details):
        details = {
            "body": self.lab.body,
            "rig": self.rig,
            "instruments": list(set(self.instruments.values())),
            "options": {"fluid_source": "Receiver"},
            **details,
        }
        valves = [self.receive(size) for size in sizes]
        return planning.plan_campaign(self.lab.technician, specimens=valves, kind="type", **details)

    def plan_factory_test(self, size=25, set_pressure="10 bar", spring="S2"):
        valve = self.receive(size, set_pressure=set_pressure, spring=spring)
        return planning.plan_campaign(self.lab.technician, specimens=[valve], kind="factory")

    def under_test(self, campaign=None):
        submitted = approvals.submit_plan(campaign or self.plan_type_test(), self.lab.technician)
        return approvals.approve_plan(submitted, signed(self.lab.certifier))

    def run(self, campaign, key, *, specimen=None, entry=None, **faults):
        """`key` may be the start of a test's key. `faults` are those of `readings_for`."""
        campaign = fresh(campaign)
        tests = planned_tests(campaign)
        test = tests.get(key) or next(each for name, each in tests.items() if name.startswith(key))
        kind = test.method.name.partition(".")[2]
        parameters = {name: text for name, text in _AT_THE_BENCH.items() if name in test.bench_fields}
        if kind == "shell":
            parameters["medium"] = "water"
        is_example = kind in ("shell", "setting")
        text = (EXAMPLES / f"{kind}.csv").read_text() if is_example else readings_for(test.items[0], **faults)
        details = {"tested_on": self.lab.today, "instruments": self.instruments, "parameters": parameters}
        details["file"] = ContentFile(text.encode(), f"{kind}.csv")
        entered = recording.Entry(**details | (entry or {}))
        specimen = specimen or campaign.specimens.get(number=test.sample)
        run = recording.record_run(campaign, self.lab.technician, specimen, test.key, entered)
        run_pending()
        return fresh(run)

    def issued(self, campaign=None):
        """Every document that can be issued is, and is printed; they come by kind."""
        documents, _held = issue_all(signed_off(self.lab, self.tested(campaign)), self.lab.manager)
        run_pending()
        return {each.kind: fresh(each) for each in documents}

    def tested(self, campaign=None, leave=()):
        campaign = campaign or self.under_test()
        for key in planned_tests(fresh(campaign)):
            if key not in leave and not campaign.runs.filter(test=key).exists():
                self.run(campaign, key)
        return fresh(campaign)
