"""The ISO 4126 bench, for two sizes of the range that examples/iso4126 simulates."""

import csv
from types import SimpleNamespace

from tests.browser.laboratory import TODAY
from tests.browser.steps import declare
from tests.lims.standards.iso4126.simulated import readings_for
from tests.safety import SMALL_RANGE

TAGS = {
    **dict.fromkeys(("opening_pressure", "reseat_pressure", "p1"), "SG-21"),
    **{"w": "FT-11", "t1": "TT-01", "lift": "ZT-01"},
}
_AT_THE_BENCH = {"rings": "4 notches down", "setting_touched": "no"}


def declare_range(maker, model):
    figures = {name: text for name, text in SMALL_RANGE.items() if name not in ("sizes", "springs")}
    declare(maker, model, figures, "Safety valve")
    maker.field("declared.sizes.cell.size").first.click()
    maker.type_rows([["25", "40", "23", "", "5.8"], ["50", "80", "46", "", "11.5"]])
    maker.paste(
        "declared.springs.cell.spring", [row.split("\t") for row in SMALL_RANGE["springs"].splitlines()]
    )
    maker.holds("declared.springs.cell.set_max", "14", 2)
    maker.press("Add")


def simulated(test):
    """The table and the conditions for a test, as the API lists it."""
    item = SimpleNamespace(method=test["method"], parameters=test["planned_parameters"])
    asked = {each["name"] for each in test["bench_parameters"]}
    conditions = {name: text for name, text in _AT_THE_BENCH.items() if name in asked}
    return list(csv.reader(readings_for(item).splitlines())), conditions


def post_cell(lab, campaign, test):
    (header, *rows), conditions = simulated(test)
    units = {name: unit.rstrip("]") for name, _, unit in (each.partition(" [") for each in header)}
    [valve] = lab.api(lab.technician, f"specimens/?search={test['sample']}")["results"]
    lab.api(
        lab.technician,
        "runs/",
        campaign=campaign,
        specimen=valve["id"],
        test=test["test"],
        tested_on=str(TODAY),
        instruments={name: tag for name, tag in TAGS.items() if name in units},
        parameters=conditions,
        units={name: unit for name, unit in units.items() if unit},
        rows=[dict(zip(units, row, strict=True)) for row in rows],
    )
