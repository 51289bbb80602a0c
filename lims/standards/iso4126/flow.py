"""Flow characteristics: the coefficient of discharge (6.3, 7)."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain
from typing import Any

from lims.standards import safety_valve
from lims.standards.checks import Check, Status, within
from lims.standards.columns import P1, P2, T1
from lims.standards.errors import InputError, Problem
from lims.standards.iso4126 import STANDARD, flow_conditions, flow_inputs, flow_plots, kd, theoretical
from lims.standards.iso4126.editions import LIMITS
from lims.standards.iso4126.flow_inputs import MASS_FLOW, Parameters, Reading
from lims.standards.iso4126.kd import Point
from lims.standards.iso4126.opening import TEST_NUMBER
from lims.standards.iso4126.wording import nth_test, of
from lims.standards.method import Interpretation, Method, Output, Reported, Result
from lims.standards.physics.interpolation import interpolated
from lims.standards.text import Text

_AT_MOST_ONE = Interpretation(
    "7.1",
    Text(
        "A Kd above 1 makes the series invalid.",
        "Kd 大于 1 时该组试验无效。",
        "Un Kd supérieur à 1 invalide la série.",
    ),
    Text(
        "No valve passes more than an ideal nozzle, so a reading or the area is wrong.",
        "阀门的排量不可能超过理想喷嘴，说明读数或面积有误。",
        "Aucune soupape ne débite plus qu’une tuyère idéale : une lecture ou la section est fausse.",
    ),
)
_IN_TEST = Text("Test {number}: {message}", "第 {number} 次：{message}", "Essai {number} : {message}")
_CORRECTED = Text("{what}, corrected", "{what}（修正后）", "{what}, après correction")
_GIVE = Text(
    "{label} is required, in this column or as a parameter.",
    "必须在该列或参数中给出{label}。",
    "{label} : valeur requise, dans cette colonne ou en paramètre.",
)
_ONE_SIZE = Text(
    "One lift cannot be read on the curves of several sizes.",
    "不能用同一开启高度读取多个规格的曲线。",
    "Une même levée ne peut pas être lue sur les courbes de plusieurs dimensions.",
)
_LIFTS = Text("Number of different lifts", "不同开启高度的个数", "Nombre de levées différentes")
_READ_AT = Text("Lift at which Kd is read", "读取 Kd 的开启高度", "Levée à laquelle Kd est lu")
_AT_FULL_LIFT = Text(
    "The lift was varied. Kd is that of the greatest lift of each size, and holds for no lower one.",
    "试验中改变了开启高度。Kd 为各规格最大开启高度下的值，不适用于更小的高度。",
    "La levée a varié. Kd est celui de la plus grande levée de chaque dimension, et ne vaut pas en deçà.",
)
_DRY_ASSUMED = Text(
    "Kd is worked out for dry saturated steam, which understates it.",
    "Kd 按干饱和蒸汽计算，结果偏低。",
    "Kd est calculé pour de la vapeur saturée sèche, ce qui le sous-estime.",
)
_CORRECTABLE = ("p1", "t1", "w")


def reduce(readings: Sequence[Reading], parameters: Parameters) -> Result:
    tests = [_test(number, row, parameters) for number, row in enumerate(readings, 1)]
    points = [point for point, _, _ in tests]
    sizes = kd.by_size(points).values()
    varied = _is_varied(points, parameters)
    # Each test is compared with those at the same lift; the tests at full lift, across all sizes.
    rated = [point for own in sizes for point in kd.levels(own)[-1]] if varied else points
    lower = [level for own in sizes for level in kd.levels(own)[:-1]] if varied else []
    coefficient = kd.mean_kd(rated)
    means = dict.fromkeys(rated, coefficient)
    for level in lower:
        means |= dict.fromkeys(level, kd.mean_kd(level))
    scatter = [kd.off(point.kd, means[point]) for point in points]

    checks = [
        *flow_conditions.of_run(readings, parameters, min(point.flow_area for point in points)),
        *chain.from_iterable(own for _, _, own in tests),
        *(
            kd.scatter_check(of(kd.FROM_MEAN.label, p.name), off)
            for p, off in zip(points, scatter, strict=True)
        ),
    ]
    plots = [flow_plots.scatter_plot(rated, coefficient)] if len(rated) > 1 else []
    if len(sizes) == 1 and len(rated) > 1:
        plots.append(flow_plots.Line(rated, parameters.behaves_as == "liquid").plot())
    if varied:
        plots.insert(0, flow_plots.lift_plot(points))
        fewest = min(len(kd.levels(own)) for own in sizes)
        if parameters.lift_varied:
            checks.append(within("6.3.3", _LIFTS, fewest, "", low=2, otherwise=Status.INVALID, digits=1))
        if parameters.lift:
            coefficient, on_curve = _read_at(parameters.lift, points)
            checks.append(on_curve)

    values: dict[str, float | Reported] = {
        "kd": coefficient,
        "kdr": kd.derated(coefficient),
        "scatter": max(scatter, key=abs),
    }
    overpressures = [parameters.overpressure, *(row["overpressure"] for _, row, _ in tests)]
    if known := [each for each in overpressures if each is not None]:
        values["overpressure"] = max(known)
    return Result(
        values=values,
        checks=checks,
        points=[row | {"deviation": off} for (_, row, _), off in zip(tests, scatter, strict=True)],
        plots=plots,
        interpretations=[
            kd.ROUNDED_DOWN,
            _AT_MOST_ONE,
            *theoretical.INTERPRETATIONS[parameters.behaves_as],
            *([flow_conditions.PRESSURE_WINDOW] if parameters.set_pressure else []),
        ],
        notes=[_AT_FULL_LIFT] if varied and not parameters.lift else [],
    )


def _is_varied(points: Sequence[Point], parameters: Parameters) -> bool:
    if parameters.lift_varied is False or not all(point.lift for point in points):
        return False
    return parameters.lift_varied or any(len(kd.levels(own)) > 1 for own in kd.by_size(points).values())


def _read_at(lift: float, points: Sequence[Point]) -> tuple[float, Check]:
    if len(kd.by_size(points)) > 1:
        raise InputError(Problem(_ONE_SIZE, parameter="lift"))
    curve = kd.curve(points)
    # Just above the curve's end its last Kd is kept, which errs on the safe side.
    low, high = curve[0][0], curve[-1][0] * (1 + LIMITS.lift_tolerance / 100)
    return interpolated(curve, lift), within(
        "6.3.3", _READ_AT, lift, "mm", low=low, high=high, otherwise=Status.INVALID
    )


def _test(number: int, row: Reading, parameters: Parameters) -> tuple[Point, dict[str, Any], list[Check]]:
    """One row as a point, as a line of the record, and as its own checks."""
    size, area = (_figure(name, number, row, parameters) for name in ("size", "flow_area"))
    p1, t1, w = map(row.corrected, _CORRECTABLE)
    try:
        found = theoretical.discharge(parameters, p1, row.outlet, t1)
    except InputError as error:
        placed = (
            Problem(_IN_TEST.format(number=number, message=p.message), column=p.parameter)
            for p in error.problems
        )
        raise InputError(*placed) from None
    name, ideal = nth_test(number), area * found.per_area
    point = Point(
        name=name, size=size, flow_area=area, p1=p1, p2=row.outlet, w=w, lift=row.lift, kd=w / ideal
    )

    conditions = dict(found.conditions)
    if "superheat" in found.properties and not parameters.type_test:
        conditions["t1"] = replace(conditions["t1"], otherwise=Status.DEVIATION)
    checks = [
        *conditions.values(),
        within("7.1", kd.KD.label, point.kd, "", high=1, otherwise=Status.INVALID),
    ]
    if (superheat := found.properties.get("superheat")) is not None:
        label, most = theoretical.PROPERTIES["superheat"].label, theoretical.SATURATED_WITHIN
        checks.append(
            within("7.2", label, superheat, "K", high=most, otherwise=Status.DEVIATION, advice=_DRY_ASSUMED)
        )
    line = vars(row) | found.properties
    line |= {
        f"{each}_corrected": row.corrected(each)
        for each in _CORRECTABLE
        if line[f"{each}_correction"] is not None
    }
    line |= {
        "test": number,
        "size": Reported(size, f"{size:g}"),
        "flow_area": area,
        "p2": row.outlet,
        "overpressure": flow_conditions.overpressure_of(row, parameters),
        "theoretical": ideal,
        "kd": point.kd,
    }
    own = [replace(check, subject=of(check.subject, name)) for check in checks]
    return point, line, [*flow_conditions.of_row(number, row, parameters), *own]


def _figure(name: str, number: int, row: Reading, parameters: Parameters) -> float:
    """The plan's figure prevails. A row that contradicts it is invalid."""
    if figure := getattr(parameters, name) or getattr(row, name):
        return float(figure)
    message = _GIVE.format(label=DECLARATION.columns[name].label)
    raise InputError(Problem(_IN_TEST.format(number=number, message=message), column=name))


def _apart(name: str, label: Text, unit: str, correction: Any) -> dict[str, Output]:
    return {
        name: Output(label, unit, 4),
        f"{name}_correction": Output(correction.label, correction.unit),
        f"{name}_corrected": Output(_CORRECTED.format(what=label), unit, 4),
    }


DECLARATION: Method = Method(
    name="iso4126.flow",
    standard=STANDARD,
    title=Text("Flow characteristics", "排量性能", "Caractéristiques de débit"),
    summary=Text(
        "With the valve at its lift and the flow steady, record the inlet pressure, the temperature and the "
        "mass flow. Do not touch the valve’s setting during the run.",
        "阀门达到开启高度且流动稳定后，记录进口压力、温度和质量流量。试验中不得调整阀门。",
        "La soupape étant à sa levée et le débit stable, relevez la pression amont, la température et le "
        "débit massique. Ne retouchez pas le réglage pendant l’essai.",
    ),
    clauses=("6.3", "7"),
    reading=Reading,
    parameters=Parameters,
    reduce=reduce,
    suggest_rows=flow_inputs.suggest_rows,
    values={"kd": kd.KD, "kdr": kd.KDR, "scatter": kd.SCATTER, "overpressure": kd.TESTED_OVERPRESSURE},
    points={
        "test": TEST_NUMBER,
        "size": Output(Text.same("DN")),
        "flow_area": Output(safety_valve.FLOW_AREA.label, "mm2", 4),
        "lift": Output(safety_valve.LIFT.label, "mm"),
        **_apart("p1", P1.label, "bar abs", flow_inputs.P1_CORRECTION),
        "p2": Output(P2.label, "bar abs", 4),
        "overpressure": Output(safety_valve.OVERPRESSURE.label, "%"),
        **_apart("t1", T1.label, "°C", flow_inputs.T1_CORRECTION),
        **_apart("w", MASS_FLOW.label, "kg/h", flow_inputs.W_CORRECTION),
        "superheat": theoretical.PROPERTIES["superheat"],
        "c": replace(theoretical.PROPERTIES["c"], label=Text.same("C")),
        "z": replace(theoretical.PROPERTIES["z"], label=Text.same("Z")),
        "density": theoretical.PROPERTIES["density"],
        "theoretical": Output(theoretical.THEORETICAL, "kg/h", 4, diagnostic=True),
        "kd": replace(kd.KD, label=Text.same("Kd")),
        "deviation": kd.FROM_MEAN,
    },
    interpretations=(
        kd.ROUNDED_DOWN,
        _AT_MOST_ONE,
        theoretical.SATURATED,
        theoretical.CRITICAL_ONLY,
        theoretical.NO_FLASHING,
        flow_conditions.PRESSURE_WINDOW,
    ),
)
