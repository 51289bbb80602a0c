"""The conditions of a flow test (D.4, D.5, D.7)."""

from collections.abc import Mapping, Sequence

from lims.standards.checks import Check, Status, holds, within
from lims.standards.gb10869.declared_curve import STEPS
from lims.standards.gb10869.flow_inputs import Reading
from lims.standards.gb10869.table_d3 import least_inlet_pressure
from lims.standards.margins import breaches_or_tightest
from lims.standards.set_points import count_spaced, none_missing, percentages
from lims.standards.temperature import temperature_check
from lims.standards.text import Text

FULL = 100.0  # % of rated travel
_DP_STEP = 15  # kPa

_DP = Text(
    "Differential at {travel} % travel", "{travel}% 行程的压差", "Pression différentielle à {travel} %"
)
_P1 = Text(
    "Absolute inlet pressure at {travel} % travel and Δp {dp} kPa",
    "{travel}% 行程、压差 {dp} kPa 时的阀前绝对压力",
    "Pression amont absolue à {travel} % et Δp {dp} kPa",
)
_RAISE_P1 = Text(
    "Throttle downstream to raise it.", "关小阀后节流阀以提高压力。", "Étranglez en aval pour l’augmenter."
)
_SPACING = Text(
    "Differentials at {travel} % travel", "{travel}% 行程的各压差", "Pressions différentielles à {travel} %"
)
_EVERY_SPACING = Text(
    "Differentials at each travel", "各行程的压差", "Pressions différentielles à chaque course"
)
_SPACED = Text("three, at least 15 kPa apart", "三个，间隔不小于 15 kPa", "trois, espacées d’au moins 15 kPa")
_RATED_TRAVEL = Text("Readings at rated travel", "额定行程下的读数", "Relevés à la course nominale")


def conditions(by_travel: Mapping[float, Sequence[Reading]], fl: float) -> list[Check]:
    placed = [(travel, reading) for travel, readings in by_travel.items() for reading in readings]
    [full] = percentages([FULL])
    return [
        temperature_check("D.4", (reading.t1 for _, reading in placed)),
        *breaches_or_tightest(
            within("D.5", _DP.format(travel=travel), r.dp, "kPa", low=35, high=100, otherwise=Status.INVALID)
            for travel, r in placed
        ),
        *breaches_or_tightest(_inlet_pressure(travel, reading, fl) for travel, reading in placed),
        *_spacing(by_travel),
        none_missing("D.7.2", _RATED_TRAVEL, [] if FULL in by_travel else [full], full),
    ]


def set_points(with_characteristic: bool) -> list[dict[str, str]]:
    travels = (5, *STEPS, FULL) if with_characteristic else (FULL,)
    return [{"travel": f"{travel:g}"} for travel in travels for _ in range(3)]


def _inlet_pressure(travel: float, reading: Reading, fl: float) -> Check:
    return within(
        "D.5",
        _P1.format(travel=travel, dp=reading.dp),
        reading.p1,
        "kPa",
        low=least_inlet_pressure(reading.dp, fl),
        otherwise=Status.INVALID,
        advice=_RAISE_P1,
    )


def _spacing(by_travel: Mapping[float, Sequence[Reading]]) -> list[Check]:
    breaches = [
        holds(
            "D.7.1",
            _SPACING.format(travel=travel),
            False,
            found=Text.join([Text.same("{dp} kPa").format(dp=dp) for dp in sorted(r.dp for r in readings)]),
            required=_SPACED,
            otherwise=Status.INVALID,
        )
        for travel, readings in by_travel.items()
        if count_spaced((reading.dp for reading in readings), step=_DP_STEP) < 3
    ]
    return breaches or [
        holds("D.7.1", _EVERY_SPACING, True, found=_SPACED, required=_SPACED, otherwise=Status.INVALID)
    ]
