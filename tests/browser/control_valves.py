"""The GB/T 10869 bench, for the valve that examples/gb10869 simulates."""

from lims.resources import EXAMPLES
from tests.browser.steps import NEXT, cells, declare, paste_table

_DECLARED = {
    "size": "80",
    "pn": "40",
    "body_material": "WCB",
    "actuator": "pneumatic",
    "signal_range": "4-20 mA",
    "rated_travel": "40",
    "rated_kv": "63",
    "characteristic": "equal-percentage",
    "rangeability": "50",
    "fl": "0.9",
    "xt": "0.72",
    "leakage_class": "IV",
}
# By test. The other columns have one fit instrument, which the page chooses.
_GAUGES = {
    "dead-band": {"signal_up": "SC-01", "signal_down": "SC-01"},
    "leakage": {"dp": "PDT-01"},
    "packing": {"pressure": "PG-01"},
    "shell": {"pressure": "PG-01"},
    "air-chamber": {"pressure": "PG-02", "pressure_end": "PG-02"},
}


def declare_control_valve(maker, model):
    declare(maker, model, _DECLARED)
    maker.press("Add")


def supply_papers(maker, model, serial):
    maker.find(model)
    maker.follow("Upload a manual")
    maker.fill(file=EXAMPLES / "demo" / "manual.txt")
    maker.press("Upload")
    maker.take_up("Valves that lack a material report", serial)
    maker.follow("Add a material report")
    maker.fill(part="Body", reference="MR-1", issuer="Example Foundry", grade="WCB")
    maker.fill(
        composition="C 0.22 %", properties="Rm 520 MPa", file=EXAMPLES / "demo" / "material-report.txt"
    )
    maker.press("Save")
    maker.follow("Add an NDT report")
    maker.fill(part="Body", reference="RT-1", issuer="Example Foundry", technique="Radiography")
    maker.fill(findings="No recordable indication", acceptable="true")
    maker.press("Save")


def open_test(technician):
    """The key of the test whose bench page is shown."""
    return technician.main.locator("#conditions").get_attribute("data-url").split("/")[-3]


def set_up_bench(technician, test):
    technician.fill("instruments", **_GAUGES.get(test, {}))
    if test == "leakage":
        technician.fill("parameters", medium="water")


def run_remaining_tests(technician, *, as_last_time=False):
    """From a bench page to the campaign's. It gives the tests that were run."""
    done = []
    while technician.main.locator("#conditions").count():
        done.append(test := open_test(technician))
        if not as_last_time:
            set_up_bench(technician, test)
        if test == "leakage":
            technician.fill("parameters", at_inlet="yes", load_as_specified="yes", steadied="yes")
        paste_table(technician, cells("gb10869", f"{test}.csv"))
        technician.press(NEXT)
    return done
