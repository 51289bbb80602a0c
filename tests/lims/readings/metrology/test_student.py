import math

import pytest
from GTC import reporting

from lims.readings.metrology.estimate import two_figures
from lims.readings.metrology.student import coverage_factor


@pytest.mark.parametrize(("degrees", "t"), [(1, 12.71), (2, 4.30), (2.9, 4.30), (5, 2.57), (20, 2.09)])
def test_gum_table_g2(degrees, t):
    assert coverage_factor(degrees) == pytest.approx(t, abs=0.005)


def test_it_agrees_with_gtc_until_it_reaches_two():
    for degrees in range(1, 80):
        assert coverage_factor(degrees) == pytest.approx(max(2, reporting.k_factor(degrees)), rel=1e-6)
    assert coverage_factor(math.inf) == 2


@pytest.mark.parametrize(
    ("u", "text"), [(0.405, "0.41"), (0.0996, "0.10"), (1234, "1200"), (3e-7, "0.00000030")]
)
def test_an_uncertainty_has_two_significant_figures(u, text):
    assert two_figures(u) == text
