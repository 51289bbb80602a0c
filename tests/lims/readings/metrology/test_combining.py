from dataclasses import replace
from math import sqrt

import pytest

from lims.readings.metrology.combining import combine
from lims.readings.reduction import reduce
from lims.standards.iso4126 import coefficient, flow
from lims.standards.programme import Brief, Finding
from tests.lims.readings.bench import observe_text

GIVEN = {
    **{"type_test": "yes", "size": "50", "flow_area": "1000 mm2", "medium": "steam"},
    **{"set_pressure": "8.5 bar", "setting_touched": "no", "uncertainty.w": "1 %"},
}


def finding(**keywords):
    observed = observe_text(flow.DECLARATION, "p1 [bar abs],t1 [°C],w [kg/h],lift [mm]\n10,180,4200,8")
    return Finding(
        test="flow", sample="1", run="R1", record=reduce(flow.DECLARATION, observed, GIVEN, **keywords)
    )


def relabelled(one, **changes):
    stored = one.record["uncertainty"]
    sources = [source | changes if source["given"] else source for source in stored["sources"]]
    return replace(one, record={**one.record, "uncertainty": stored | {"sources": sources}})


def combined(*findings):
    return combine(coefficient.COMBINATION, Brief(is_type_test=True, valve=None, options=None), findings)


def kd_uncertainty(*findings):
    return combined(*findings)["values"]["kd"]["standard_uncertainty"]


def test_one_instruments_error_does_not_shrink_with_more_runs():
    assert kd_uncertainty(*[finding()] * 4) == pytest.approx(0.004)


def test_another_instruments_error_is_independent():
    other = relabelled(finding(), source=dict.fromkeys(("en", "zh", "fr"), "FT-2"))
    assert kd_uncertainty(finding(), other) == pytest.approx(0.004 / sqrt(2))


def test_resolution_is_each_runs_own():
    assert kd_uncertainty(*[relabelled(finding(), kind="resolution")] * 4) == pytest.approx(0.002, rel=1e-3)


def test_kd_is_stated_with_its_uncertainty_and_the_certified_figure_as_it_is():
    record = combined(finding(), finding())
    assert record["values"]["kd"]["stated"] == "0.8000 ± 0.0080"
    assert record["values"]["kdr"]["stated"] == "0.720"
    assert "Inlet pressure: instrument" in [each["en"] for each in record["uncertainty"]["not_given"]]


def test_runs_without_a_budget_add_nothing():
    assert kd_uncertainty(finding(with_uncertainty=False)) == 0
