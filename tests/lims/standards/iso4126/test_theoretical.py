import math

import pytest

from lims.standards.iso4126.theoretical import critical_ratio, gas_constant

# ISO 4126:1981, Table 2: κ from 1.00 to 1.70 in steps of 0.02, then 2.00 and 2.20.
KAPPAS = [*(round(1 + step / 50, 2) for step in range(36)), 2.0, 2.2]
TABLE_2 = [
    *(2.39, 2.41, 2.43, 2.45, 2.46, 2.48, 2.50, 2.51, 2.53, 2.55, 2.56, 2.58, 2.59),
    *(2.61, 2.62, 2.63, 2.65, 2.66, 2.68, 2.69, 2.70, 2.72, 2.73, 2.74, 2.76, 2.77),
    *(2.78, 2.79, 2.80, 2.82, 2.83, 2.84, 2.85, 2.86, 2.87, 2.89, 3.04, 3.13),
]


@pytest.mark.parametrize(("kappa", "c"), list(zip(KAPPAS, TABLE_2, strict=True)))
def test_table_2(kappa, c):
    # Half the table's step, and a little more: some entries were rounded from a slightly smaller constant.
    assert gas_constant(kappa) == pytest.approx(c, abs=0.006)


def test_c_is_continuous_at_one():
    assert gas_constant(1) == pytest.approx(3.949 / math.sqrt(math.e))
    assert gas_constant(1 + 1e-12) == pytest.approx(gas_constant(1))


def test_the_critical_ratio_of_air():
    assert critical_ratio(1.4) == pytest.approx(0.5283, abs=1e-4)
