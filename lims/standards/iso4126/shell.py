"""The pressure test of every valve's shell (5.3, 5.4)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Annotated, Any

from lims.standards import safety_valve
from lims.standards.checks import Check, Status, holds, within
from lims.standards.columns import DURATION, LEAK_SEEN, TEST_PRESSURE
from lims.standards.control_valve import PN, SIZE
from lims.standards.fields import Choice, Option
from lims.standards.iso4126 import STANDARD
from lims.standards.iso4126.editions import LIMITS
from lims.standards.iso4126.shell_gas import AGREED, GAS_REASON, GASES, SHELL_MEDIUM, overshoot, permission
from lims.standards.limits import at_most
from lims.standards.method import Interpretation, Method, Output, Result
from lims.standards.needs import needed
from lims.standards.text import Text

_SIDE = Choice(
    Text("Side", "试验侧", "Côté"),
    {
        "inlet": Option(Text("Inlet", "进口侧", "Entrée"), ("in", "进口", "入口", "入口侧", "amont")),
        "outlet": Option(Text("Outlet", "出口侧", "Sortie"), ("out", "出口", "aval")),
    },
    aliases=("部位", "试验部位", "侧"),
)
_LEAK_FAILS = Interpretation(
    "5.3.1",
    Text("A leak fails the shell test.", "出现渗漏即判壳体试验不合格。", "Une fuite fait échouer l’épreuve."),
    Text(
        "The clause asks for a visual examination and gives no criterion.",
        "该条要求目视检查，但未给出判据。",
        "L’article demande un examen visuel sans donner de critère.",
    ),
)
_INCLUSIVE = Interpretation(
    "5.3.2",
    Text(
        "The upper bounds of Table 1 are inclusive.",
        "表 1 各档均包含上限。",
        "Les bornes supérieures du tableau 1 sont incluses.",
    ),
    Text(
        "Our copy shows strict bounds, which would leave every standard size in no cell.",
        "所据文本为严格不等号，照此各标准规格均不属于任何一档。",
        "Notre copie montre des bornes strictes, qui excluraient toutes les dimensions normalisées.",
    ),
)
_OF_SIDE = Text("{what} ({side})", "{what}（{side}）", "{what} ({side})")
_TIGHTNESS = Text("Tightness", "密封性", "Étanchéité")
_SEEN = {
    True: Text("leak seen", "有渗漏", "fuite constatée"),
    False: Text("no leak", "无渗漏", "aucune fuite"),
}
_TESTED = {True: Text("tested", "已试验", "éprouvé"), False: Text("not tested", "未试验", "non éprouvé")}
_REPEAT = Text("Repeat the test.", "请重新试验。", "Refaites l’épreuve.")
_HOLD = Text(
    "{side}: hold at least {pressure} bar for at least {minutes} min.",
    "{side}：在不低于 {pressure} bar 的压力下保压至少 {minutes} min。",
    "{side} : maintenez au moins {pressure} bar pendant au moins {minutes} min.",
)
_OUTLET_SIZE_NEEDED = Text(
    "With a back pressure the outlet is tested too, and its hold depends on its size.",
    "有背压时出口侧也须试验，其保压时间取决于出口尺寸。",
    "Avec une contre-pression, la sortie est aussi éprouvée, et la durée dépend de son DN.",
)
_NO_BACK_PRESSURE = Text(
    "No back pressure was given, so the outlet side is judged for leaks only.",
    "未给出背压，出口侧仅判定有无渗漏。",
    "Aucune contre-pression n’a été donnée : côté sortie, seule l’étanchéité est jugée.",
)


@dataclass(frozen=True, kw_only=True)
class Hold:
    side: Annotated[str, _SIDE]
    pressure: Annotated[float, TEST_PRESSURE]
    duration: Annotated[float, DURATION]
    leak_seen: Annotated[bool, LEAK_SEEN]


@dataclass(frozen=True, kw_only=True)
class Parameters:
    size: Annotated[float, SIZE]
    pn: Annotated[float, PN]
    design_pressure: Annotated[float, safety_valve.DESIGN_PRESSURE]
    back_pressure: Annotated[float | None, safety_valve.BACK_PRESSURE] = None
    outlet_size: Annotated[float | None, safety_valve.OUTLET_SIZE] = None
    medium: Annotated[str, SHELL_MEDIUM] = "water"
    gas_reason: Annotated[str | None, GAS_REASON] = None
    gas_agreed: Annotated[bool | None, AGREED] = None

    def __post_init__(self) -> None:
        if self.back_pressure:
            needed(_OUTLET_SIZE_NEEDED, outlet_size=self.outlet_size)


def least_hold(size: float, rating: float) -> float:
    """Table 1, in minutes."""
    minutes = next(
        (row for pn, row in LIMITS.hold_minutes if at_most(rating, pn)), LIMITS.hold_minutes[-1][1]
    )
    for bound, hold in zip(LIMITS.hold_sizes, minutes, strict=True):
        if at_most(size, bound):
            return float(hold)
    return minutes[-1] * size / LIMITS.hold_sizes[-1]


def _demands(given: Mapping[str, Any]) -> dict[str, tuple[float, float]]:
    """The pressure and the hold of each side that is due, as far as the figures are known."""
    sides = {
        "inlet": (given.get("design_pressure"), given.get("size"), given.get("pn")),
        "outlet": (given.get("back_pressure"), given.get("outlet_size"), given.get("back_pressure")),
    }
    return {
        side: (LIMITS.shell_factor * pressure, least_hold(size, rating))
        for side, (pressure, size, rating) in sides.items()
        if pressure and size and rating
    }


def reduce(readings: Sequence[Hold], parameters: Parameters) -> Result:
    demands, on_gas = _demands(vars(parameters)), parameters.medium in GASES
    checks = permission(parameters.gas_reason, parameters.gas_agreed) if on_gas else []
    for side in _SIDE.options:
        rows = [reading for reading in readings if reading.side == side]
        if rows:
            checks.append(_tightness(side, any(row.leak_seen for row in rows)))
        if side in demands:
            checks += _conditions(side, rows, *demands[side], on_gas)
    values = dict(zip(("required_pressure", "required_duration"), demands["inlet"], strict=True))
    values |= zip(("outlet_pressure", "outlet_duration"), demands.get("outlet", ()), strict=False)
    return Result(
        values=values,
        checks=checks,
        points=[
            vars(row) | {"side": _SIDE.options[row.side].label, "leak_seen": _SEEN[row.leak_seen]}
            for row in readings
        ],
        interpretations=(_LEAK_FAILS, _INCLUSIVE),
        notes=[_NO_BACK_PRESSURE] if any(row.side not in demands for row in readings) else [],
    )


def _of(side: str, what: Text) -> Text:
    return _OF_SIDE.format(what=what, side=_SIDE.options[side].label)


def _tightness(side: str, leaked: bool) -> Check:
    subject = _of(side, _TIGHTNESS)
    return holds(
        "5.3.1", subject, not leaked, found=_SEEN[leaked], required=_SEEN[False], otherwise=Status.FAIL
    )


def _conditions(
    side: str, rows: Sequence[Hold], pressure: float, minutes: float, on_gas: bool
) -> list[Check]:
    if not rows:
        label = _SIDE.options[side].label
        return [
            holds(
                "5.3.1", label, False, found=_TESTED[False], required=_TESTED[True], otherwise=Status.INVALID
            )
        ]
    subject, pressures = _of(side, TEST_PRESSURE.label), [row.pressure for row in rows]
    held, shortest = _of(side, DURATION.label), min(row.duration for row in rows)
    return [
        within(
            "5.3.1", subject, min(pressures), "bar", low=pressure, otherwise=Status.INVALID, advice=_REPEAT
        ),
        within("5.3.2", held, shortest, "min", low=minutes, otherwise=Status.INVALID, advice=_REPEAT),
        *([overshoot(subject, max(pressures), pressure)] if on_gas else []),
    ]


def _advise(known: Mapping[str, Any]) -> list[Text]:
    return [
        _HOLD.format(side=_SIDE.options[side].label, pressure=pressure, minutes=minutes)
        for side, (pressure, minutes) in _demands(known).items()
    ]


DECLARATION = Method(
    name="iso4126.shell",
    standard=STANDARD,
    title=Text("Shell test", "壳体强度试验", "Épreuve du corps"),
    summary=Text(
        "Blank the seat and hold the inlet side at 1.5 times the design pressure. With a back pressure, "
        "hold the outlet side at 1.5 times that.",
        "封闭阀座，进口侧按设计压力的 1.5 倍保压；有背压时，出口侧按背压的 1.5 倍保压。",
        "Obturez le siège et maintenez l’entrée à 1,5 fois la pression de calcul. S’il y a une "
        "contre-pression, maintenez la sortie à 1,5 fois celle-ci.",
    ),
    clauses=("5.3", "5.4"),
    reading=Hold,
    parameters=Parameters,
    reduce=reduce,
    suggest_rows=lambda known: [{"side": side} for side in _demands(known) or ["inlet"]],
    advise=_advise,
    values={
        "required_pressure": Output(Text("Required pressure", "规定试验压力", "Pression exigée"), "bar"),
        "required_duration": Output(Text("Required hold", "规定保压时间", "Durée exigée"), "min"),
        "outlet_pressure": Output(
            Text("Required pressure, outlet", "出口侧规定试验压力", "Pression exigée en sortie"), "bar"
        ),
        "outlet_duration": Output(
            Text("Required hold, outlet", "出口侧规定保压时间", "Durée exigée en sortie"), "min"
        ),
    },
    points={
        "side": Output(_SIDE.label),
        "pressure": Output(TEST_PRESSURE.label, "bar"),
        "duration": Output(DURATION.label, "min"),
        "leak_seen": Output(LEAK_SEEN.label),
    },
    interpretations=(_LEAK_FAILS, _INCLUSIVE),
)
