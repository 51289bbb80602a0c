import pytest

from lims.readings.columns import accepted_columns
from lims.readings.files.headers import heading_of
from lims.readings.units.names import read_unit
from tests.lims.readings.bench import FLOW

COLUMNS = accepted_columns(FLOW)


@pytest.mark.parametrize(
    ("header", "name", "unit"),
    [
        ("dp/kPa", "dp", "kPa"),
        ("dp_kPa", "dp", "kPa"),
        (" DP ( KPA ) ", "dp", "kPa"),
        ("△P（Mpa）", "dp", "MPa"),
        ("Pressure drop, psid", "dp", "psi"),
        ("压差 dp (kPa)", "dp", "kPa"),
        ("压差(bar)\nDifferential pressure (bar)", "dp", "bar"),
        ("压差 Head across the valve (bar)", "dp", "bar"),
        ("p₁ [bara]", "p1", "bar abs"),
        ("p1_abs_kPa", "p1", "kPa abs"),
        ("P1 (kPa(g))", "p1", "kPa g"),
        ("Inlet gauge pressure (psi)", "p1", "psi g"),
        ("阀前压力（表压）/MPa", "p1", "MPa g"),
        ("阀前绝压 (MPa)", "p1", "MPa abs"),
        ("入口压力 MPa(表)", "p1", "MPa g"),
        ("Pression aval relative en bar", "p2", "bar g"),
        ("Flow rate (Q) [l/s]", "q", "L/s"),
        ("q_m3_h", "q", "m3/h"),
        ("Q/(m³·h⁻¹)", "q", "m3/h"),
        ("q/t/h", "q", "t/h"),
        ("TEMPERATURE degF", "t1", "°F"),
        ("实测行程 mm", "travel", "mm"),
        ("阀门开度/%", "travel", "%"),
        ("% travel", "travel", "%"),
        ("Température de l’eau (°C)", "t1", "°C"),
        ("travel%", "travel", "%"),
    ],
)
def test_a_header_gives_its_column_and_unit(header, name, unit):
    heading = heading_of(COLUMNS, header)
    assert (heading.field.name, read_unit(heading.field, heading.unit).spelling) == (name, unit)


@pytest.mark.parametrize("header", ["Flow meter", "流量系数试验记录", "Rated travel (mm)", "Remarks", "100"])
def test_a_header_that_only_contains_a_name_is_not_that_column(header):
    assert heading_of(COLUMNS, header) is None
