import json
from dataclasses import replace

import pytest

from lims.standards.iso4126 import certified_range
from lims.standards.iso4126.certified_range import Scope, capacity_table, covers, marking, scope
from lims.standards.safety_valve import SafetySample, Size, Spring
from tests.lims.standards.iso4126.simulated import RANGE, brief_for, findings_for, ideal_flow, with_sizes
from tests.lims.standards.outcome import refused

BRIEF = brief_for()
SOUND = findings_for(BRIEF)
SCOPE = scope(BRIEF, SOUND)
SAMPLE = SafetySample(size=80, set_pressure=10)
NAMES = {"maker": "Fictional Valves", "type_reference": "SV-7"}


def scope_of(valve):
    return scope(brief_for(valve), findings_for(brief_for(valve)))


def resized(size, **figures):
    return replace(RANGE, sizes=tuple(replace(s, **figures) if s.size == size else s for s in RANGE.sizes))


def needs(valve, certified=SCOPE):
    return [each.en for each in certified_range.tests_to_extend(certified, valve)]


def test_the_scope_survives_json():
    assert Scope.from_record(json.loads(json.dumps(SCOPE.as_record()))) == SCOPE
    assert (SCOPE.kdr, SCOPE.overpressure, SCOPE.set_min, SCOPE.set_max) == (0.701, 10, 2, 36)
    assert (len(SCOPE.sizes), len(SCOPE.operating_tests), len(SCOPE.flow_tests)) == (7, 9, 9)


def test_waived_operating_tests_are_not_claimed():
    waived = scope(BRIEF, SOUND[9:])
    assert (waived.operating_fluid, waived.operating_tests) == (None, ())


def test_nothing_is_certified_on_open_scattered_or_failed_tests():
    failed = replace(SOUND[0], record=SOUND[0].record | {"verdict": "fail"})
    for findings in (SOUND[:-1], [failed, *SOUND[1:]], findings_for(BRIEF, {"flow-25-2": {"kd": 0.7}})):
        assert refused(scope, BRIEF, findings)
    assert refused(scope, replace(BRIEF, is_type_test=False), SOUND)


def test_capacities_of_a_gas_valve():
    table = capacity_table(SCOPE)
    steam, air = (dict(fluid.rows) for fluid in table.fluids)
    assert steam[10][0] == 1836  # 0.701 · 415.48 · 0.525 · 12.013 = 1836.9
    assert air[10][6] == pytest.approx(0.701 * ideal_flow("air", 12.013, 6647.6), rel=0.002)
    assert (min(steam), max(steam)) == (2, 36)
    assert "No capacity is certified for water" in json.dumps(table.as_record())


def test_a_liquid_valve_gets_water_only():
    (water,) = capacity_table(scope_of(replace(with_sizes(25, 50), fluid_class="liquid"))).fluids
    assert dict(water.rows)[10][0] == pytest.approx(0.701 * ideal_flow("water", 12.013, 415.48), rel=0.002)


def test_no_capacity_without_a_spring_or_for_steam_too_hot():
    springs = (Spring(spring="A", set_min=2, set_max=16), Spring(spring="B", size=25, set_min=16, set_max=25))
    steam, air = (
        dict(f.rows) for f in capacity_table(replace(SCOPE, springs=springs, max_temperature=180)).fluids
    )
    assert air[20][0] and air[20][1] is None
    assert steam[8][0] and steam[10][0] is None  # 12 bar absolute boils at 188 °C


def test_an_untested_size_of_the_range_is_covered_to_its_last_pressure():
    assert covers(SCOPE, RANGE, replace(SAMPLE, set_pressure=36, back_pressure=5)) is None


@pytest.mark.parametrize(
    ("valve", "figures", "words"),
    [
        (RANGE, {"size": 125}, "does not cover DN 125"),
        (RANGE, {"set_pressure": 36.1}, "36.1 bar"),
        (RANGE, {"set_pressure": None}, "no set pressure"),
        (RANGE, {"spring": "S1"}, "2 to 4 bar"),
        (RANGE, {"service_medium": "liquid"}, "Liquid"),
        (RANGE, {"service_medium": "steam"}, "Steam"),
        (RANGE, {"back_pressure": 6}, "back pressure"),
        (resized(80, lift=17), {}, "no longer the certified"),
        (replace(RANGE, overpressure=5), {}, "below the tested"),
        (replace(RANGE, loading="pilot-operated"), {}, "Kind of loading"),
    ],
)
def test_why_a_valve_is_not_covered(valve, figures, words):
    assert words in covers(SCOPE, valve, replace(SAMPLE, **figures)).en


def test_an_unchanged_range_needs_no_test():
    assert needs(RANGE) == []


def test_a_seventh_size_needs_a_third_tested_one():
    (need,) = needs(RANGE, scope_of(with_sizes(25, 32, 40, 65, 80, 100)))
    assert "7 sizes must have 3 tested" in need


def test_a_new_end_size_is_itself_the_third():
    (need,) = needs(RANGE, scope_of(with_sizes(25, 32, 40, 50, 65, 80)))
    assert "DN 100 lies beyond" in need


def test_a_size_between_needs_tests_only_if_it_is_unlike_the_others():
    alike = Size(size=90, outlet_size=140, flow_diameter=83, lift=20.8)
    assert needs(replace(RANGE, sizes=(*RANGE.sizes, alike))) == []
    assert "DN 90" in needs(replace(RANGE, sizes=(*RANGE.sizes, replace(alike, lift=12))))[0]
    assert "DN 25" in needs(resized(25, flow_diameter=22))[0]


def test_a_stronger_spring_is_tested_on_each_tested_size():
    found = needs(replace(RANGE, springs=(*RANGE.springs, Spring(spring="S6", set_min=36, set_max=40))))
    assert len(found) == 3
    assert all("Spring S6" in each and "at 36 bar" in each for each in found)


def test_the_marking_has_every_field_of_clause_8():
    assert {label.en: value.en for label, value in marking(RANGE, SAMPLE, SCOPE, **NAMES)} == {
        "Manufacturer": "Fictional Valves",
        "Type": "SV-7",
        "Standard": "ISO 4126:1981",
        "Inlet": "DN 80",
        "Body material": "GP240GH",
        "Service temperature": "-10 to 300 °C",
        "Set pressure": "10 bar",
        "Derated coefficient Kdr": "0.701",
        "Reference fluid": "Air",
        "Flow area": "4301 mm²",
        "Lift": "18.5 mm",
        "Overpressure": "10 %",
    }


def test_ends_of_one_rating_get_an_arrow():
    assert marking(replace(RANGE, outlet_pn=40), SAMPLE, SCOPE, **NAMES)[-1][1].en == "→"


def test_a_marking_is_refused_for_what_is_missing_or_not_covered():
    bare = replace(RANGE, body_material=None, min_temperature=None)
    blamed = refused(marking, bare, SafetySample(size=80), SCOPE, **NAMES | {"maker": " "})
    assert blamed == {"body_material", "min_temperature", "maker", "set_pressure"}
    assert refused(marking, RANGE, replace(SAMPLE, set_pressure=38), SCOPE, **NAMES)
