import pytest

from tests.lims.standards.outcome import reduced, refused

INLET = {"side": "inlet", "pressure": 60, "duration": 2, "leak_seen": False}
OUTLET = INLET | {"side": "outlet", "pressure": 9, "duration": 3}
CLOSED = {"back_pressure": 6, "outlet_size": 200}
ON_AIR = {"medium": "air", "gas_reason": "must-stay-dry", "gas_agreed": True}


def shell(*rows, **parameters):
    return reduced("iso4126.shell", list(rows), **{"size": 150, "pn": 40, "design_pressure": 40} | parameters)


@pytest.mark.parametrize(
    ("size", "pn", "minutes"),
    [(50, 100, 3), (65, 100, 4), (100, 40, 2), (100, 64, 4), (600, 63, 12), (900, 100, 36)],
)
def test_table_1(size, pn, minutes):
    assert shell(INLET, size=size, pn=pn)["required_duration"] == minutes


@pytest.mark.parametrize(
    ("rows", "parameters", "breaches"),
    [
        ([INLET], {}, set()),
        ([INLET, OUTLET], CLOSED, set()),
        ([INLET], ON_AIR, set()),
        ([INLET | {"leak_seen": True}], {}, {("5.3.1", "fail")}),
        ([INLET, OUTLET | {"leak_seen": True}], {}, {("5.3.1", "fail")}),
        ([INLET | {"pressure": 59.9}], {}, {("5.3.1", "invalid")}),
        ([INLET | {"duration": 1.9}], {}, {("5.3.2", "invalid")}),
        ([OUTLET], {}, {("5.3.1", "invalid")}),
        ([INLET], CLOSED, {("5.3.1", "invalid")}),
        ([INLET, OUTLET | {"duration": 2}], CLOSED, {("5.3.2", "invalid")}),
        ([INLET], ON_AIR | {"gas_reason": None}, {("5.4.1", "invalid")}),
        ([INLET], ON_AIR | {"gas_agreed": False}, {("5.4.1", "invalid")}),
        ([INLET | {"pressure": 62}], ON_AIR, {("5.4.3", "deviation")}),
    ],
)
def test_the_checks(rows, parameters, breaches):
    assert shell(*rows, **parameters).breaches == breaches


def test_a_back_pressure_needs_the_outlets_size():
    assert refused(shell, INLET, back_pressure=6) == {"outlet_size"}
