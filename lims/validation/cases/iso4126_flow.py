"""ISO 4126: flow tests, capacity and the test matrix."""

from math import sqrt

from lims.validation.case import MEASURED, Rows, Template, deviation, invalid, refused

flow = Template("iso4126.flow", "medium=steam", "size,flow_area [mm2],p1 [bar abs],t1 [°C],w [kg/h]")
named = Template(flow.subject, "", flow.header, 1e-3)
capacity = Template(
    "iso4126.capacity", "kdr=0.8; flow_area=1000 mm2; set_pressure=10 bar; overpressure=10 %; barometer=1 bar"
)
real_capacity = Template(capacity.subject, capacity.given, tolerance=1e-3)
relief = Template("sizing.relief", "medium=steam; set_pressure=10 bar; overpressure=10 %; barometer=1 bar")
matrix = Template("iso4126.matrix")

_GAS = "medium=gas; molar_mass=29 kg/kmol; kappa=1.4; z=0.95"
_LIQUID = "medium=liquid; density=900 kg/m3"
_C = 3.949 * sqrt(1.4 * (2 / 2.4) ** 6)
_C_WORKING = "C = 3.949·√(1.4·(2/2.4)⁶)"
_STEAM = "7.2: 0.525·10·1000 = 5250 kg/h in theory."


def _steam(*kds: float) -> Rows:
    return [(50, 1000, 10, 180, 5250 * kd) for kd in kds]


CASES = [
    flow(
        "Steam that reads cold",
        "7.2: steam at 10 bar is saturated at 179.9 °C (IAPWS).",
        deviation("7.2"),
        [(50, 1000, 10, 175, 4200)],
        figures={"kd": 0.8},
    ),
    flow(
        "Steam, scatter on its limit",
        f"{_STEAM} Kd 0.76, 0.8 and 0.84 are within 5 % of their mean (6.3.3).",
        MEASURED,
        _steam(0.76, 0.8, 0.84),
        figures={"kd": 0.8, "kdr": 0.72, "values.kdr.reported": "0.720"},
    ),
    flow(
        "Steam, scattered",
        f"{_STEAM} Kd 0.759 is 5.1 % under the mean of 0.8.",
        invalid("6.3.3"),
        _steam(0.759, 0.82, 0.821),
    ),
    flow(
        "Kdr is rounded down",
        f"{_STEAM} 6.5: 0.9·0.7999 = 0.71991.",
        MEASURED,
        _steam(0.7999),
        figures={"values.kdr.reported": "0.719"},
    ),
    flow("Better than a nozzle", f"{_STEAM} Kd 1.001 is impossible.", invalid("7.1"), _steam(1.001)),
    flow(
        "Steam above 110 bar",
        "7.2: 0.525·150·(2.7644·150 − 1000)/(3.3242·150 − 1061) for each mm².",
        MEASURED,
        [(25, 100, 150, 342.2, 7000)],
        figures={"kd": 70 / (0.525 * 150 * (414.66 - 1000) / (498.63 - 1061))},
    ),
    flow(
        "Gas",
        f"7.3: 10·C·√(29/(0.95·293.15)) for each mm², with {_C_WORKING}.",
        MEASURED,
        [(50, 1000, 10, 20, 7000)],
        _GAS,
        {"kd": 7 / (10 * _C * sqrt(29 / (0.95 * 293.15)))},
    ),
    flow(
        "Gas, not critical",
        "7.3: 1.01325/1.9 = 0.533, above the critical 0.528.",
        invalid("7.3"),
        [(50, 1000, 1.9, 20, 1300)],
        _GAS,
    ),
    named(
        "Air",
        f"7.3: 10·C·√(28.97/(0.9965·293.15)) for each mm², with {_C_WORKING}; Z = 0.9965 from air’s second "
        f"virial coefficient, −8.7 cm³/mol.",
        MEASURED,
        [(50, 1000, 10, 20, 7000)],
        "medium=air",
        {"kd": 7 / (10 * _C * sqrt(28.97 / (0.9965 * 293.15)))},
    ),
    flow(
        "Liquid",
        "7.4: √(9·900)/0.6211 for each mm².",
        MEASURED,
        [(50, 1000, 10, 20, 90000)],
        f"{_LIQUID}; barometer=1 bar",
        {"kd": 0.6211},
    ),
    named(
        "Water",
        "7.4: √(9·998.6)/0.6211 for each mm²; 998.6 kg/m³ at 20 °C and 10 bar (IAPWS).",
        MEASURED,
        [(50, 1000, 10, 20, 90000)],
        "medium=water; barometer=1 bar",
        {"kd": 90 * 0.6211 / sqrt(9 * 998.6)},
    ),
    capacity(
        "Steam",
        "Clause 9: 0.8·1000·0.525·(10·1.1 + 1) kg/h.",
        MEASURED,
        given="medium=steam",
        figures={"capacity": 5040},
    ),
    capacity(
        "Gas",
        f"Clause 9: 0.8·1000·12·C·√(29/(0.95·300)) kg/h, with {_C_WORKING}.",
        MEASURED,
        given=f"{_GAS}; t1=300 K",
        figures={"capacity": 9600 * _C * sqrt(29 / 285)},
    ),
    capacity(
        "Gas with κ = 1",
        "Clause 9, with C at its limit of 3.949/√e.",
        MEASURED,
        given=f"{_GAS}; kappa=1; t1=300 K",
        figures={"capacity": 9600 * 3.949 * 0.60653066 * sqrt(29 / 285)},
    ),
    capacity(
        "Liquid with back pressure",
        "Clause 9: 0.8·1000·√((11 − 2)·900)/0.6211 kg/h.",
        MEASURED,
        given=f"{_LIQUID}; back_pressure=2 bar",
        figures={"capacity": 72000 / 0.6211},
    ),
    real_capacity(
        "Ammonia",
        "The standard’s example, at 17.5 bar absolute and 333 K; a reference equation of state gives Z = "
        "0.867.",
        MEASURED,
        given="medium=ammonia; set_pressure=15 bar; t1=333 K",
        figures={"z": 0.867, "relieving_pressure": 17.5},
    ),
    capacity(
        "Overpressure under the tested one",
        "Clause 9 does not allow it.",
        refused("overpressure"),
        given="medium=steam; overpressure=9 %; tested_overpressure=10 %",
    ),
    capacity(
        "Gas, not critical",
        "7.3: 7/12 is above the critical 0.528.",
        refused("back_pressure"),
        given=f"{_GAS}; t1=300 K; back_pressure=6 bar",
    ),
    relief(
        "Steam",
        "ISO 4126, 7.2: Kdr·A = 5040/(0.525·12) mm².",
        MEASURED,
        given="w=5040 kg/h",
        figures={"effective_area": 800},
    ),
    *(
        matrix(
            title,
            f"6.2.3, 6.2.4 and 6.3.3: sizes tested {tested}; spring settings {springs}; three runs at each.",
            MEASURED,
            given=given,
            figures={
                "sizes_tested": tested,
                "spring_settings": springs,
                "operating_runs": 3 * springs,
                **flows,
            },
        )
        for title, given, tested, springs, flows in (
            ("Seven sizes", "sizes=7", 3, 9, {"flow_tests": 9}),
            ("Six sizes", "sizes=6", 2, 6, {"flow_tests": 6}),
            ("Two sizes", "sizes=2", 2, 6, {"flow_tests": 6}),
            ("One size, several ratings", "sizes=1", 1, 4, {"flow_tests": 4}),
            ("One size and rating", "sizes=1; ratings=one", 1, 1, {}),
        )
    ),
]
