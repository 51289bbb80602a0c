import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lims.standards.physics.viscous import reynolds, reynolds_factor, settled_factor


def test_the_reynolds_number_follows_a_hand_calculation():
    # 0.0707·0.46·10/(1e-4·√56.7) = 431.90, times (3214.89/65536 + 1)^¼ = 1.01204
    assert reynolds(10, 1e-4, kv=63, fl=0.9, fd=0.46, size=80) == pytest.approx(437.10, rel=1e-4)


@pytest.mark.parametrize(
    ("rev", "kv", "expected"),
    [
        (10_000, 100, 1),
        (1000, 100, 0.67),  # full trim, n = 1: 1 − 0.33
        (4, 100, 0.052),  # laminar: 0.026·√4
        (1000, 2.5, 0.73487),  # reduced trim, n = 1 + 140·0.01: 1 − 0.33/2.4^¼
    ],
)
def test_fr_follows_hand_calculations(rev, kv, expected):
    assert reynolds_factor(rev, kv, fl=1, size=50) == pytest.approx(expected, rel=1e-4)


@settings(derandomize=True, max_examples=50, deadline=None)
@given(st.floats(0.01, 1e6), st.floats(1, 200))
def test_the_settled_factor_is_the_factor_at_its_own_flow(turbulent_rev, kv):
    factor = settled_factor(turbulent_rev, kv, 0.9, 80)
    assert 0 < factor <= 1
    on_the_jump = factor * turbulent_rev == pytest.approx(10)
    assert on_the_jump or factor == pytest.approx(reynolds_factor(factor * turbulent_rev, kv, 0.9, 80))
