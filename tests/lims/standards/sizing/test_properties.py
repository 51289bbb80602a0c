"""Each calculation agrees with its inverses, and no flow falls as the differential rises."""

from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from lims.standards import registry
from lims.standards.sizing.kvs import next_kvs


def spread(low, high):
    return st.floats(0, 1).map(lambda share: low * (high / low) ** share)


def duty(**fields):
    return st.fixed_dictionaries(
        {n: s if isinstance(s, st.SearchStrategy) else st.just(s) for n, s in fields.items()}
    )


BAR, KPA = spread(1, 60), spread(100, 6000)
PIPES = {"size": 50, **dict.fromkeys(("inlet_diameter", "outlet_diameter"), st.none() | spread(50, 150))}
LIQUID = {
    "p1": KPA,
    "density": spread(600, 1500),
    "vapour_pressure": spread(1, 99),
    "critical_pressure": 22064,
}
VISCOUS = {"viscosity": spread(1, 20_000), "fl": spread(0.5, 1), "fd": spread(0.1, 1), "size": 50}
GAS = {"p1": KPA, "t1": spread(1, 400), "molar_mass": spread(2, 60), "gamma": spread(1.05, 1.67), **PIPES}
# The calculation, its flow, the ending of its values' names, and its other parameters.
CASES = {
    "heat": ("sauter.heat", "power", "", duty(dt=spread(2, 60))),
    "liquid": ("sauter.liquid", "w", "", duty(density=spread(600, 1500))),
    "viscous": ("sauter.liquid", "q", "", duty(**VISCOUS)),
    "steam": ("sauter.steam", "w", "", duty(p1=BAR, t1=st.none() | spread(280, 500))),
    "gas": ("sauter.gas", "q", "", duty(p1=BAR, t1=spread(1, 400), normal_density=spread(0.09, 3))),
    "iec-liquid": ("iec60534-2-1.liquid", "q", "", duty(**LIQUID, **PIPES, fl=spread(0.5, 1))),
    "iec-viscous": ("iec60534-2-1.liquid", "q", "", duty(**LIQUID, **PIPES | VISCOUS)),
    "iec-gas-volume": ("iec60534-2-1.gas", "q", "", duty(**GAS, xt=spread(0.15, 1))),
    "iec-gas-mass": ("iec60534-2-1.gas", "w", "", duty(**GAS, xt=spread(0.15, 1))),
    "table-3": ("sizing.duty", "w", "_gb", duty(service="steam", p1=KPA, fl=spread(0.5, 1))),
}
each_case = pytest.mark.parametrize(("name", "flow", "ending", "duties"), CASES.values(), ids=CASES)


def solver(name, ending, fixed):
    def solved(wanted, **known):
        return registry.calculation(name).run(fixed | known).values[wanted + ending]

    return solved


@each_case
@settings(max_examples=25)
@given(data=st.data(), kv=spread(0.05, 90), drop=st.floats(0.002, 0.98))
def test_the_inverses_agree(name, flow, ending, duties, data, kv, drop):
    fixed = data.draw(duties)
    solved, dp = solver(name, ending, fixed), drop * fixed.get("p1", 5)
    passed = solved(flow, kv=kv, dp=dp)
    least_dp, least_kv = solved("dp", kv=kv, **{flow: passed}), solved("kv", dp=dp, **{flow: passed})
    assert solved(flow, kv=kv, dp=least_dp) == approx(passed, rel=1e-6)
    if "viscosity" in fixed:  # a smaller valve can pass as much of a viscous liquid
        assert least_kv <= kv * (1 + 1e-6)
        assert solved(flow, kv=least_kv, dp=dp) >= passed * (1 - 1e-6)
    else:
        assert least_kv == approx(kv, rel=1e-6)
        assert least_dp == approx(dp, rel=1e-4) or solved(flow, kv=kv, dp=min(dp, least_dp)) == approx(passed)


@each_case
@settings(max_examples=4)
@given(data=st.data(), kv=spread(0.05, 90))
def test_flow_never_falls_as_the_differential_rises(name, flow, ending, duties, data, kv):
    fixed = data.draw(duties)
    solved = solver(name, ending, fixed)
    drops = sorted([*range(1, 100, 7), 44, 45, 46, 47])  # closely around the slide rule's critical drop
    flows = [solved(flow, kv=kv, dp=drop / 100 * fixed.get("p1", 5)) for drop in drops]
    assert all(later >= earlier * (1 - 1e-9) for earlier, later in pairwise(flows))
    assert flows[-1] > flows[0]


@pytest.mark.parametrize(
    ("kv", "kvs"), [(0.01, 0.1), (0.63, 0.63), (0.631, 1), (0.1 + 0.06, 0.16), (4100, 6300)]
)
def test_the_next_kvs(kv, kvs):
    assert next_kvs(kv) == kvs
