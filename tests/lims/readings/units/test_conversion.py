"""Expected values are from the conversion factors of NIST SP 811, or worked by hand."""

from dataclasses import replace

import pytest

from lims.readings.parameters.given import read_parameters
from lims.standards.columns import BAROMETER, DENSITY, T1
from lims.standards.fields import Number, Quantity, Words
from tests.lims.readings.bench import NAME, refusal

AROUND = {
    "barometer": BAROMETER,
    "t1": T1,
    "density": DENSITY,
    "molar_mass": Number(NAME, Quantity.MOLAR_MASS, "kg/kmol"),
    "medium": Words(NAME),
}


def converted(text, quantity, unit, around=None):
    fields = {"x": Number(NAME, Quantity(quantity), unit)}
    fields |= {name: replace(field, name=name) for name, field in AROUND.items()}
    return read_parameters(fields, {"x": text, **(around or {})}, partial=True)["x"]


@pytest.mark.parametrize(
    ("text", "quantity", "unit", "expected"),
    [
        ("1 psi", "pressure_difference", "kPa", 6.894757),
        ("1 kgf/cm2", "pressure_difference", "MPa", 0.0980665),
        ("4 barg", "absolute_pressure", "MPa", 0.501325),
        ("11.01325 bara", "gauge_pressure", "bar", 10),
        ("760 mmHg", "fluid_pressure", "kPa", 101.325),
        ("1 gpm", "liquid_flow", "m3/h", 0.2271247),
        ("288.15 Sm3/h", "gas_flow", "Nm3/h", 273.15),
        ("1 scfm", "gas_flow", "Nm3/h", 1.60747),
        ("1.2925 kg/h", "gas_flow", "Nm3/h", 1),
        ("1 kg/s", "mass_flow", "t/h", 3.6),
        ("100 mL/min", "leakage", "L/h", 6),
        ("1 gal", "volume", "mL", 3785.412),
        ("68 °F", "temperature", "°C", 20),
        ("20 ℃", "temperature", "K", 293.15),
        ("18 °F", "temperature_difference", "K", 10),
        ("2 in", "length", "mm", 50.8),
        ("1 in²", "area", "mm2", 645.16),
        ("90 s", "time", "min", 1.5),
        ("1 lb/ft3", "density", "kg/m3", 16.01846),
        ("2000 cSt", "viscosity", "m2/s", 0.002),
        ("1000 Btu/h", "power", "kW", 0.2930711),
        ("1 lbf", "force", "N", 4.448222),
        ("Cv 100", "flow_coefficient", "m3/h", 86.5),
    ],
)
def test_a_number_arrives_in_its_fields_unit(text, quantity, unit, expected):
    assert converted(text, quantity, unit) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(
    ("text", "quantity", "unit", "around", "expected"),
    [
        ("100 kPa g", "absolute_pressure", "kPa", {"barometer": "950 hPa"}, 195),
        ("998.2 kg/h", "liquid_flow", "m3/h", {"t1": "20 °C"}, 1),
        ("1.6 t/h", "liquid_flow", "m3/h", {"density": "0.8 g/cm3"}, 2),
        ("44.01 kg/h", "gas_flow", "Nm3/h", {"molar_mass": "44.01 g/mol"}, 22.414),
        ("10 NL/h", "leakage", "L/h", {"t1": "300 K", "barometer": "90 kPa"}, 12.365),
    ],
)
def test_a_conversion_uses_the_conditions_of_the_test(text, quantity, unit, around, expected):
    assert converted(text, quantity, unit, around) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("text", "quantity", "unit", "around", "word"),
    [
        ("5 m3/h", "gas_flow", "Nm3/h", {}, "ambiguous"),
        ("5 kg/h", "gas_flow", "Nm3/h", {"medium": "flue gas"}, "molar mass"),
        ("5 kg/h", "liquid_flow", "m3/h", {"medium": "kerosene", "t1": "20 °C"}, "density"),
        ("5 bar abs", "pressure_difference", "kPa", {}, "does not suit"),
        ("2.5", "count", "", {}, "whole number"),
    ],
)
def test_a_conversion_is_never_guessed(text, quantity, unit, around, word):
    assert word in str(refusal(converted, text, quantity, unit, around))
