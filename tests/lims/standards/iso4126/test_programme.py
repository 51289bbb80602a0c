from dataclasses import replace

import pytest

from lims.readings.parameters.given import read_parameters
from lims.standards import registry
from lims.standards.fields import SetBy
from lims.standards.iso4126.options import FlowCell, OperatingCell, Options
from lims.standards.iso4126.programme import PROGRAMME, propose
from lims.standards.iso4126.suggestion import completed
from lims.standards.programme import Brief, Finding, Sample
from lims.standards.safety_valve import SafetySample, SafetyValve, Spring
from tests.lims.standards.iso4126.simulated import RANGE, brief_for, with_sizes
from tests.lims.standards.outcome import refused

SUGGESTED = completed(brief_for())
SPECIAL = {"special_design": True, "justification": "New design"}
ONE_SPRING = (Spring(spring="S", set_min=4, set_max=8),)


def shortfalls(brief):
    return " ".join(each.en for each in propose(brief).shortfalls)


def without(cells, **figures):
    return tuple(c for c in cells if any(getattr(c, name) != value for name, value in figures.items()))


@pytest.mark.parametrize(
    ("brief", "operating", "flow"),
    [
        (brief_for(), 9, 9),
        (brief_for(with_sizes(25, 32, 40, 50, 65, 80)), 6, 6),
        (brief_for(with_sizes(50), **SPECIAL), 4, 4),
        (brief_for(replace(with_sizes(50), springs=ONE_SPRING), ratings="one", **SPECIAL), 1, 1),
        (brief_for(replace(RANGE, springs=ONE_SPRING)), 9, 9),
        (brief_for(rig_limit=6), 9, 9),
    ],
)
def test_the_suggestion_meets_the_standard(brief, operating, flow):
    proposal = propose(brief)
    assert proposal.shortfalls == []
    assert [item.waived_by for item in proposal.items] == ["body"] * operating + ["nobody"] * flow
    assert len({item.key for item in proposal.items}) == operating + flow
    assert all(item.sample == f"V{item.parameters['size']}" for item in proposal.items)


def test_the_suggested_text_reads_back_and_spans_the_range():
    options = Options(**read_parameters(PROGRAMME.option_fields, PROGRAMME.suggest_options(brief_for())))
    springs = [("S1", 2), ("S3", 8), ("S5", 25)]
    assert [(c.spring, c.set_pressure) for c in options.operating] == springs * 3
    assert (options.flow[0].size, options.flow[-1].size, options.fluid) == (25, 100, "air")


def test_the_middle_size_is_one_at_hand_or_else_the_least_alike():
    assert {cell.size for cell in completed(brief_for(at_hand=[25, 80, 100])).flow} == {25, 80, 100}
    sizes = tuple(replace(each, outlet_size=80) if each.size == 32 else each for each in RANGE.sizes)
    assert {cell.size for cell in completed(brief_for(replace(RANGE, sizes=sizes))).flow} == {25, 32, 100}


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"flow": without(SUGGESTED.flow, size=100)}, "sizes tested: 2; required: 3"),
        ({"operating": without(SUGGESTED.operating, size=25)}, "DN 25, at one end"),
        ({"operating": without(SUGGESTED.operating, size=25)}, "DN 25 has no operating test"),
        ({"operating": without(SUGGESTED.operating, size=25, spring="S3")}, "springs for DN 25: 2"),
        ({"operating": without(SUGGESTED.operating, size=25, spring="S5")}, "spring S5, at one end"),
        ({"operating": (OperatingCell(size=25, spring="S1", set_pressure=3),)}, "lowest set pressure, 2 bar"),
        ({"flow": without(SUGGESTED.flow, size=25, set_pressure=8)}, "pressures for DN 25: 2"),
        ({"flow": tuple(FlowCell(size=25, set_pressure=p) for p in (2, 3, 4))}, "one at 25 bar or more"),
        ({"flow": (FlowCell(size=25, set_pressure=2, valve="SN50"),)}, "no valve “SN50” of DN 25"),
    ],
)
def test_an_adjusted_matrix_is_told_where_it_falls_short(options, words):
    assert words in shortfalls(brief_for(**options))


def test_a_size_without_a_valve_gets_no_item():
    brief = brief_for(at_hand=[25, 50])
    assert "no valve of DN 100" in shortfalls(brief)
    assert {item.sample for item in propose(brief).items} == {"V25", "V50"}


def test_one_size_needs_the_special_case():
    assert "special design" in shortfalls(brief_for(with_sizes(50)))
    assert "more than one pressure rating" in shortfalls(brief_for(with_sizes(50), ratings="one", **SPECIAL))


def test_the_cases_of_a_valve_too_large_for_the_rig():
    flow = tuple(FlowCell(size=size, set_pressure=p) for size in (25, 32, 40) for p in (2, 8, 25))
    models = {"operating": SUGGESTED.operating[-1:], "flow": flow}
    on_site = {"operating": SUGGESTED.operating[:7], "flow": SUGGESTED.flow[:7]}
    for case, matrix in (("models", models), ("on-site", on_site)):
        assert shortfalls(brief_for(**matrix))
        assert not shortfalls(brief_for(**matrix, too_large=case, justification="Beyond the receiver"))


@pytest.mark.parametrize(
    ("brief", "blamed"),
    [
        (brief_for(fluid_source=None), {"fluid_source"}),
        (brief_for(fluid="water"), {"fluid"}),
        (brief_for(flow_fluid="water"), {"flow_fluid"}),
        (brief_for(replace(RANGE, fluid_class="steam"), fluid="air"), {"fluid"}),
        (brief_for(fluid="gas"), {"molar_mass", "kappa", "z"}),
        (brief_for(too_large="models"), {"justification"}),
        (brief_for(flow=(FlowCell(size=20, set_pressure=2),)), {"flow"}),
        (brief_for(flow=(FlowCell(size=25, set_pressure=37),)), {"flow"}),
        (brief_for(flow=SUGGESTED.flow * 2), {"flow"}),
        (brief_for(operating=(OperatingCell(size=25, spring="S1", set_pressure=5),)), {"operating"}),
        (brief_for(SafetyValve()), {"fluid_class", "blowdown", "overpressure", "sizes", "springs"}),
    ],
)
def test_an_impossible_plan_is_refused(brief, blamed):
    assert refused(propose, brief) == blamed


def test_the_form_opens_for_a_type_that_declares_nothing():
    assert PROGRAMME.suggest_options(brief_for(SafetyValve())) == {}


def test_the_chart_covers_the_whole_range_and_names_each_item_once():
    springs = (*RANGE.springs, Spring(spring="S0", size=32, set_min=1.5, set_max=2))
    proposal = propose(brief_for(replace(RANGE, springs=springs)))
    rows = proposal.chart.rows
    assert rows[0][0].en == "DN 25 × 40 (1.18; 0.331)"
    assert [cells[0] for _, cells in rows] == [None, [], None, None, None, None, None]
    keys = [key for _, cells in rows for cell in cells for key in cell or ()]
    assert sorted(keys) == sorted(item.key for item in proposal.items)


def test_the_bench_can_type_nothing_that_judges_the_valve():
    typed = {
        method.name: {name for name, field in method.parameter_fields.items() if field.set_by is SetBy.RUN}
        for method in (
            registry.method(f"iso4126.{name}") for name in ("flow", "operating", "setting", "shell")
        )
    }
    assert typed == {
        "iso4126.flow": {"rings", "setting_touched"},
        "iso4126.operating": {"rings"},
        "iso4126.setting": {"medium", "seal_number"},
        "iso4126.shell": {"medium", "gas_reason", "gas_agreed"},
    }


def factory(*declared):
    samples = [Sample(number=f"V{n}", serial="", declared=each) for n, each in enumerate(declared, 1)]
    return propose(Brief(is_type_test=False, valve=RANGE, options=Options(), samples=samples))


def test_each_production_valve_gets_its_own_shell_and_setting():
    items = factory(SafetySample(size=25, set_pressure=10), SafetySample(size=80, set_pressure=3)).items
    assert [(item.sample, item.method) for item in items] == [
        (valve, f"iso4126.{method}") for valve in ("V1", "V2") for method in ("shell", "setting")
    ]
    assert items[2].parameters == {"size": "80", "outlet_size": "125"}


@pytest.mark.parametrize("figures", [{}, {"set_pressure": 38}, {"set_pressure": 10, "spring": "S1"}])
def test_a_production_valve_needs_a_set_pressure_of_its_range(figures):
    assert refused(factory, SafetySample(size=25, **figures))


@pytest.mark.parametrize(
    ("medium", "verdicts", "held"),
    [
        ("air", [], True),
        ("steam", [], True),
        ("air", ["invalid"], True),
        ("air", ["pass", "fail"], True),
        ("air", ["pass"], False),
        ("water", [], False),
    ],
)
def test_setting_on_gas_waits_for_the_shell_test(medium, verdicts, held):
    shell, setting = factory(SafetySample(size=25, set_pressure=10)).items
    records = [{"method": shell.method, "verdict": verdict} for verdict in verdicts]
    records.append({"method": setting.method, "verdict": "pass"})
    findings = [Finding(test="any", sample="V1", run="R1", record=record) for record in records]
    for test in (setting.test, f"{setting.test}+1"):
        assert bool(PROGRAMME.holds_back(test, {"medium": medium}, findings)) == held
    assert PROGRAMME.holds_back(shell.test, {"medium": medium}, findings) is None
