"""Plans, and the data sheet that the example files give when their results feed one another."""

import itertools
from dataclasses import asdict, replace
from pathlib import Path

import pytest

from lims.readings.intake import observe_file
from lims.readings.reduction import reduce
from lims.standards import registry
from lims.standards.control_valve import ControlValve
from lims.standards.fields import SetBy
from lims.standards.iec60534_2_3.options import Options
from lims.standards.programme import Brief, Feed, Finding
from tests.lims.standards.outcome import Outcome, refused

EXAMPLES = Path(__file__).parents[4] / "examples" / "iec60534-2-3"
PROGRAMME = registry.programmes()["iec60534-2-3"]
[SHEET] = PROGRAMME.combinations
VALVE = ControlValve(size=50, pn=40, body="globe", fl=0.9, fd=0.46, seat_diameter=48)


def plan(valve=VALVE, **options):
    brief = Brief(is_type_test=True, valve=valve, options=Options(**options))
    return {item.test: item for item in PROGRAMME.propose(brief).items}


def test_a_coefficient_brings_what_it_depends_on():
    items = plan(travels="50", fd_by="liquid")
    assert list(items) == ["kv", "fl-100", "fd-100"]
    assert items["kv"].parameters["travels"] == "50 100"
    assert items["fd-100"].feeds["kv"] == items["fl-100"].feeds["kv"] == Feed("kv", "kv", 100)
    assert items["fd-100"].feeds["fl"] == Feed("fl-100", "fl")
    assert list(plan(xtp=True, line_size=80, factor_travels="12,5")) == ["kv", "fp-12_5", "xtp-12_5"]


def test_every_plan_gives_its_methods_all_that_the_bench_cannot():
    choices = {
        "kv_with": ("liquid", "gas"),
        "fl_by": (None, "short", "long"),
        "xt_by": ("choked", "curve"),
        "fd_by": (None, "liquid", "gas", "passages", "parabolic"),
        "fr_by": ("liquid", "gas"),
    }
    rest = dict.fromkeys(("ff", "fp", "flp", "xtp"), True) | {"line_size": 80, "factor_travels": "50 100"}
    for chosen in itertools.product(*choices.values()):
        options = dict(zip(choices, chosen, strict=True))
        items = plan(replace(VALVE, fl=None, fd=None), fl_estimate=0.8, fd_estimate=0.4, **options, **rest)
        for item in items.values():
            fields = registry.method(item.method).parameter_fields
            given = {*item.parameters, *item.feeds}
            assert given <= fields.keys()
            assert {n for n, f in fields.items() if f.required and f.set_by is not SetBy.RUN} <= {
                *given,
                "size",
            }
            for feed in item.feeds.values():
                assert int(items[feed.test].number) < int(item.number)
                assert feed.value in registry.method(items[feed.test].method).values


def test_a_plan_that_could_not_be_run_is_refused():
    assert refused(plan, replace(VALVE, fd=None)) == {"fd_estimate"}
    assert refused(plan, replace(VALVE, pn=None, seat_diameter=None), fd_by="parabolic") == {
        "pn",
        "seat_diameter",
    }
    assert refused(plan, fp=True, kv_with="small-flow") == {"line_size", "kv_with"}
    assert refused(plan, travels="50", factor_travels="50.5", fl_by="short") == {"factor_travels"}
    assert refused(plan, travels="half") == {"travels"}


@pytest.fixture(scope="module")
def findings():
    items = plan(factor_travels="40 70 100", fl_by="short", xt_by="choked", fd_by="parabolic")
    items |= {"fp-100": plan(fp=True, line_size=80)["fp-100"]}
    declared = {name: str(value) for name, value in asdict(VALVE).items() if value} | {
        "seat_diameter": "48 mm"
    }
    records = {}
    for test, item in items.items():
        method = registry.method(item.method)
        given = {
            name: text for name, text in declared.items() if name in method.parameter_fields
        } | item.parameters
        for name, feed in item.feeds.items():
            travel = feed.travel or float(item.parameters["travels"])
            [value] = [
                point[feed.value] for point in records[feed.test]["points"] if point["travel"] == travel
            ]
            given[name] = f"{value:.8f} {method.parameter_fields[name].unit}"
        file = EXAMPLES / f"{test}.csv"
        content = f"travel [%]\n{test[3:]}".encode() if test.startswith("fd") else file.read_bytes()
        records[test] = reduce(method, observe_file(method, file.name, content), given)
    return [Finding(test="?", sample="S1", run=f"R{n}", record=r) for n, r in enumerate(records.values(), 1)]


def sheet(findings):
    return Outcome(SHEET, SHEET.combine(None, findings)).record


def test_the_data_sheet_gives_back_the_simulated_valve(findings):
    record = sheet(findings)
    *_, full = record["points"]
    assert len(record["points"]) == 11
    assert [full[name] for name in ("kv", "cv", "fl", "xt")] == pytest.approx(
        [41.2, 47.6, 0.88, 0.7], rel=5e-3
    )
    assert full["fp"] < 0.96
    assert len(record["plots"]) == 2


def test_a_bound_on_fl_is_marked_and_passes_to_fd(findings):
    record = sheet(findings)
    flagged = [
        (p["travel"], name) for p in record["points"] for name in ("fl", "fd") if p[f"{name}_lower_bound"]
    ]
    assert flagged == [(40, "fl"), (40, "fd")]
    assert "> 0.92" in record["table"]["rows"][4]
    assert "lower bound" in record["notes"][0]


def test_invalid_runs_and_other_valves_do_not_mix_in(findings):
    invalid = [replace(finding, record=finding.record | {"verdict": "invalid"}) for finding in findings]
    assert SHEET.combine(None, invalid) is None
    points = sheet([findings[0], replace(findings[1], sample="S2")])["points"]
    assert [(point["sample"], point["kv"]) for point in points if point["fl"]] == [("S2", None)]


def test_kv_with_fittings_is_not_the_valves(findings):
    assert sheet(findings[-1:])["points"][0]["kv"] is None
