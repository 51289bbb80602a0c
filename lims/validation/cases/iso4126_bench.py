"""ISO 4126: the shell test, setting and operating tests."""

from lims.validation.case import PASS, Case, Expected, Rows, Template, deviation, fail, invalid

shell = Template(
    "iso4126.shell", "size=50; pn=40; design_pressure=40 bar", "side,pressure [bar],duration [min],leak_seen"
)
setting = Template(
    "iso4126.setting", "set_pressure=10 bar; medium=water; seal_number=S1", "opening_pressure [bar]"
)
operating = Template(
    "iso4126.operating",
    "set_pressure=10 bar; medium=air; flow_diameter=25 mm; blowdown=adjustable",
    "opening_pressure [bar],reseat_pressure [bar],lift [mm],behaviour",
)

_TABLE_1 = {
    50: (2, 2, 3), 65: (2, 2, 4), 80: (2, 3, 4), 100: (2, 4, 5), 125: (2, 4, 6),
    150: (2, 5, 7), 200: (3, 5, 9), 250: (3, 6, 11), 300: (4, 7, 13), 350: (4, 8, 15),
    400: (4, 9, 17), 450: (4, 9, 19), 500: (5, 10, 22), 600: (5, 12, 24),
}  # fmt: skip
_INLET = ("inlet", 60, 2, "no")
_BACK = "back_pressure=10 bar; outlet_size=200"
_SHELL = "5.3.1 and Table 1: 1.5 × 40 bar for 2 min, and no leak."
_OUTLET = "5.3.1 and Table 1: the outlet takes 1.5 × 10 bar, for 3 min at DN 200."
# The set pressure, an opening pressure, and whether 6.2.1 a accepts it.
_OPENINGS = (
    (10, 10.3, True),
    (10, 10.31, False),
    (10, 9.7, True),
    (10, 9.69, False),
    (4.9, 5.04, True),
    (4.9, 5.045, False),
    (2, 1.86, True),
    (2, 1.85, False),
    (5, 5.15, True),
)
_TOLERANCE = "6.2.1 a: ±3 %, or ±0.14 bar when set under 5 bar."


def _lifts(opening: float = 10, blowdown: float = 5, lifts: tuple[float, ...] = (8, 8, 8)) -> Rows:
    return [(opening, opening * (1 - blowdown / 100), lift, "ok") for lift in lifts]


def _blowdown(
    title: str, clause: str, rule: str, given: str, opening: float, limit: float, step: float = 0.01
) -> list[Case]:
    def case(share: float, expected: Expected) -> Case:
        origin = f"{clause}: {rule}. The valve reseats {share:g} % under its opening at {opening:g} bar."
        figures = {"blowdown_min": share, "blowdown_max": share}
        return operating(
            f"{title}, {share:g} %",
            origin,
            expected,
            _lifts(opening, share),
            f"set_pressure={round(opening, 1)} bar; {given}",
            figures,
        )

    return [case(limit, PASS), case(limit + step, fail(clause))]


CASES = [
    shell("Tight on both minima", _SHELL, PASS, [_INLET], figures={"required_pressure": 60}),
    shell("A leak", _SHELL, fail("5.3.1"), [("inlet", 60, 2, "yes")]),
    shell("Too little pressure", _SHELL, invalid("5.3.1"), [("inlet", 59.9, 2, "no")]),
    shell("Too short", _SHELL, invalid("5.3.2"), [("inlet", 60, 1.9, "no")]),
    shell("Both sides", _OUTLET, PASS, [_INLET, ("outlet", 15, 3, "no")], _BACK),
    shell("The outlet leaks", _OUTLET, fail("5.3.1"), [_INLET, ("outlet", 15, 3, "yes")], _BACK),
    shell(
        "The outlet’s hold too short", _OUTLET, invalid("5.3.2"), [_INLET, ("outlet", 15, 2.9, "no")], _BACK
    ),
    shell("The outlet not tested", _OUTLET, invalid("5.3.1"), [_INLET], _BACK),
    shell(
        "Gas without a reason",
        "5.4.1 needs a reason and the parties’ agreement.",
        invalid("5.4.1"),
        [_INLET],
        "medium=air",
    ),
    *(
        shell(
            f"Hold at DN {size}, PN {pn}",
            f"Table 1: {minutes} min.",
            PASS,
            [("inlet", 60, minutes, "no")],
            f"size={size}; pn={pn}",
            {"required_duration": minutes},
        )
        for size, row in _TABLE_1.items()
        for pn, minutes in zip((40, 64, 100), row, strict=True)
    ),
    shell(
        "Hold at DN 900, PN 64",
        "Table 1, scaled: 12 × 900/600 = 18 min.",
        PASS,
        [("inlet", 60, 18, "no")],
        "size=900; pn=64",
        {"required_duration": 18},
    ),
    *(
        template(
            f"Set at {at} bar, opens at {opens}",
            _TOLERANCE,
            PASS if accepted else fail(clause),
            rows,
            f"set_pressure={at} bar",
            {"set_deviation": opens - at},
        )
        for at, opens, accepted in _OPENINGS
        for template, clause, rows in ((operating, "6.2.1a", _lifts(opens)), (setting, "6.2.1a", [(opens,)]))
    ),
    setting(
        "A cold set pressure",
        f"3.2.4: judged against 10.5 bar. {_TOLERANCE}",
        PASS,
        [(10.8,)],
        "cold_set_pressure=10.5 bar",
        {"set_deviation": 0.3},
    ),
    setting(
        "No seal number",
        "8.3 asks for a seal.",
        deviation("8.3", verdict="pass"),
        [(10,)],
        "seal_number=; medium=",
    ),
    setting(
        "No seal number in a factory test",
        "8.3: no valve leaves unsealed.",
        invalid("8.3"),
        [(10,)],
        "seal_number=; factory_test=yes",
    ),
    operating(
        "Lifts on their limits",
        "6.2.1 b: 7.6 and 8.4 mm are 5 % from their mean.",
        PASS,
        _lifts(lifts=(7.6, 8, 8.4)),
    ),
    operating(
        "A lift too low",
        "6.2.1 b: 7.59 mm is 5.1 % under the mean of 8.",
        fail("6.2.1b"),
        _lifts(lifts=(7.59, 8.2, 8.21)),
    ),
    operating(
        "A lift too high",
        "6.2.1 b: 8.41 mm is 5.1 % over the mean of 8.",
        fail("6.2.1b"),
        _lifts(lifts=(8.41, 7.8, 7.79)),
    ),
    *_blowdown("Adjustable", "6.2.1c", "at most 7 %", "", 10, 7),
    *_blowdown("Adjustable", "6.2.1c", "at least 2.5 %", "", 10, 2.5, -0.01),
    *_blowdown("Bore of 15 mm", "6.2.1c", "7 %, as 15 mm is not under 15", "flow_diameter=15 mm", 10, 7),
    *_blowdown("Small bore", "6.2.1c", "15 % under 15 mm", "flow_diameter=14 mm", 10, 15),
    *_blowdown("Set at 3 bar", "6.2.1c", "7 %, as 3 bar is not under 3", "", 3, 7),
    *_blowdown("Low setting", "6.2.1c", "0.3 bar when set under 3 bar", "", 2.5, 12),
    *_blowdown("Low setting", "6.2.1c", "still at least 2.5 %", "", 2.5, 2.5, -0.01),
    *_blowdown(
        "Small bore set at 1.5 bar",
        "6.2.1c",
        "the larger of 15 % and 0.3 bar",
        "flow_diameter=14 mm",
        1.5,
        20,
    ),
    *_blowdown(
        "Small bore set at 2.5 bar",
        "6.2.1c",
        "the larger of 15 % and 0.3 bar",
        "flow_diameter=14 mm",
        2.5,
        15,
    ),
    *_blowdown("Fixed", "6.2.1d", "at most 15 %", "blowdown=fixed", 10, 15),
    *_blowdown("Fixed, low setting", "6.2.1d", "at most 15 %", "blowdown=fixed", 1.5, 15),
    *_blowdown("Liquid", "6.2.1e", "at most 20 %", "medium=water; blowdown=fixed", 10, 20),
    *_blowdown("Liquid, low setting", "6.2.1e", "0.6 bar when set under 3 bar", "medium=water", 2, 30),
    operating("Chatter", "6.1.3 lists it as a fault.", fail("6.1.3"), [*_lifts(), (10, 9.5, 8, "chatter")]),
    operating("Two lifts", "6.2.4 needs three.", invalid("6.2.4"), _lifts(lifts=(8, 8))),
    operating(
        "Outside the scope",
        "Clause 1: from 9 mm.",
        deviation("1", verdict="pass"),
        _lifts(),
        "flow_diameter=8.9 mm",
    ),
]
