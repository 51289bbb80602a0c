import json
import subprocess
import sys

import pytest
from pytest import approx

from lims.standards.errors import InputError
from lims.standards.physics import fluids


def test_water_agrees_with_the_steam_tables():
    water = fluids.liquid("water", 101.325, 20)
    assert (water.density, water.viscosity) == approx((998.21, 1.0034e-6), rel=2e-4)
    assert (water.vapour_pressure, water.critical_pressure) == approx((2.3393, 22064), rel=2e-4)
    assert fluids.liquid("water", 101.325, 0).density == approx(999.84, rel=1e-4)


def test_steam_without_a_temperature_is_dry_saturated():
    steam = fluids.gas("steam", 1000, None)
    assert (steam.t, 1 / steam.density) == approx((179.88, 0.19436), rel=2e-4)  # steam tables, 1 MPa
    assert fluids.gas("steam", 800, 170.4).density == approx(4.161, rel=1e-3)


def test_ammonia_is_not_an_ideal_gas():
    assert fluids.gas("ammonia", 1750, 333 - 273.15).z == approx(0.867, abs=0.002)


def test_kappa_is_that_of_the_gas_tables():
    assert fluids.reference_kappa("air") == approx(1.40, abs=0.005)
    assert fluids.gas("argon", 500, 20).kappa == approx(5 / 3, rel=1e-4)


@pytest.mark.parametrize("name", fluids.FLUIDS)
def test_each_listed_molar_mass_is_the_equation_of_states(name):
    assert fluids.state(name, 100, 20).molar_mass == approx(fluids.FLUIDS[name].molar_mass, rel=1e-4)


@pytest.mark.parametrize(
    ("ask", "arguments", "parameter", "words"),
    [
        (fluids.liquid, ("water", 100, 120), "t1", "99.6"),
        (fluids.liquid, ("water", 100, -5), "t1", "known from"),
        (fluids.liquid, ("nitrogen", 10_000, 20), "t1", "not a liquid"),
        (fluids.gas, ("steam", 800, 160), "t1", "170.4"),
        (fluids.gas, ("steam", 25_000, None), "p1", "no saturated state"),
        (fluids.gas, ("air", 1e9, 20), "p1", "not known"),
    ],
)
def test_an_impossible_state_is_refused(ask, arguments, parameter, words):
    with pytest.raises(InputError, match=words) as refused:
        ask(*arguments)
    assert refused.value.problems[0].parameter == parameter


def test_the_library_loads_late_and_prints_nothing():
    code = (
        "import sys; from lims.standards.physics import fluids; "
        "assert 'CoolProp' not in sys.modules; print(fluids.gas('air', 100, 20).z)"
    )
    printed = subprocess.run([sys.executable, "-c", code], capture_output=True, check=True).stdout
    assert json.loads(printed) == approx(1, abs=0.001)
