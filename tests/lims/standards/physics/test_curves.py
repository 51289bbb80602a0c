import pytest

from lims.standards.physics.curves import NAMED_CURVES


@pytest.mark.parametrize(
    ("name", "half_open"),
    # By hand, for R = 25: 13/25, 1/5, 9/25 and √313/25.
    [("linear", 0.52), ("equal-percentage", 0.2), ("parabolic", 0.36), ("quick-opening", 0.707672)],
)
def test_each_curve_runs_from_one_over_r_to_one(name, half_open):
    assert [NAMED_CURVES[name](h, 25) for h in (0, 0.5, 1)] == pytest.approx([0.04, half_open, 1])
