"""The readings of a flow test, and the conditions on them (5.2, 5.3)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Annotated

from lims.standards.advice import figures
from lims.standards.checks import Check, Status, holds, within
from lims.standards.columns import DP, LIQUID_FLOW, P1, T1, TRAVEL
from lims.standards.fields import Choice
from lims.standards.gb10869.travel import DIRECTION
from lims.standards.iec534_1.slopes import TOPIC
from lims.standards.iec60534_2_3.inputs import CHARACTERISTIC_TRAVELS, FULL
from lims.standards.margins import breaches_or_tightest
from lims.standards.physics.liquid import flow_coefficient
from lims.standards.set_points import PERCENT, count_spaced, none_missing
from lims.standards.temperature import temperature_check
from lims.standards.text import Text

WAYS = ("up", "down")

_DIRECTION = Choice(
    DIRECTION.label,
    {way: DIRECTION.options[way] for way in WAYS},
    aliases=DIRECTION.aliases,
    help=Text(
        "For a characteristic: whether the travel was rising or falling.",
        "测流量特性时填写：行程是增大还是减小。",
        "Pour une caractéristique : course croissante ou décroissante.",
    ),
)
_PLACE = Text("{travel} ({way})", "{travel}（{way}）", "{travel} ({way})")
_DP = Text("Differential at {place}", "{place} 的压差", "Pression différentielle à {place}")
_SPACING = Text("Differentials at {place}", "{place} 的各压差", "Pressions différentielles à {place}")
_SPACED = Text("three, at least 20 kPa apart", "三个，间隔不小于 20 kPa", "trois, espacées d’au moins 20 kPa")
_SPREAD = Text(
    "Largest Kv over the smallest at {place}",
    "{place} 处最大 Kv 高出最小 Kv",
    "Excès du plus grand Kv sur le plus petit à {place}",
)
_CAVITATES = Text(
    "The valve may be cavitating. Repeat at a higher inlet pressure.",
    "阀内可能发生空化，应提高阀前压力重新试验。",
    "La vanne cavite peut-être. Recommencez à une pression amont plus élevée.",
)
_RATED_TRAVEL = Text("Readings at rated travel", "额定行程下的读数", "Relevés à la course nominale")
_TRAVELS = Text("Travels of the characteristic", "流量特性的试验行程", "Courses de la caractéristique")
_BOTH_WAYS = Text(
    "5, 10, 20 … 100 %, up and down",
    "5%、10%、20% … 100%，上行和下行",
    "5, 10, 20 … 100 %, dans les deux sens",
)


@dataclass(frozen=True, kw_only=True)
class Reading:
    travel: Annotated[float, TRAVEL]
    direction: Annotated[str | None, _DIRECTION] = None
    p1: Annotated[float, P1]
    dp: Annotated[float, DP]
    t1: Annotated[float, T1]
    q: Annotated[float, replace(LIQUID_FLOW, above=0)]

    @property
    def kv(self) -> float:
        return flow_coefficient(self.q, self.dp)


def conditions(by_travel: Mapping[float, Sequence[Reading]], with_characteristic: bool) -> list[Check]:
    sets = {
        (travel, way): sorted(group, key=lambda reading: reading.dp)
        for travel, readings in by_travel.items()
        for way in (None, *WAYS)
        if (group := [reading for reading in readings if reading.direction == way])
    }
    placed = [(_place(*key), group) for key, group in sets.items()]
    full = PERCENT.format(number=FULL)
    checks = [
        temperature_check("5.2", (reading.t1 for _, group in placed for reading in group)),
        *breaches_or_tightest(
            within("5.2", _DP.format(place=place), reading.dp, "kPa", low=35, otherwise=Status.INVALID)
            for place, group in placed
            for reading in group
        ),
        *breaches_or_tightest(_spacing(place, group) for place, group in placed),
        *breaches_or_tightest(_spread(place, group) for place, group in placed),
        none_missing("3.1", _RATED_TRAVEL, [] if FULL in by_travel else [full], full),
    ]
    if with_characteristic:
        missing = [_place(t, way) for way in WAYS for t in CHARACTERISTIC_TRAVELS if (t, way) not in sets]
        checks.append(none_missing("5.3", _TRAVELS, missing, _BOTH_WAYS, TOPIC))
    return checks


def _place(travel: float, way: str | None) -> Text:
    percent = PERCENT.format(number=travel)
    return _PLACE.format(travel=percent, way=_DIRECTION.options[way].label) if way else percent


def _spacing(place: Text, readings: Sequence[Reading]) -> Check:
    dps = [reading.dp for reading in readings]
    met, found = count_spaced(dps, step=20) >= 3, Text.same("{dps} kPa").format(dps=figures(dps))
    return holds(
        "5.2", _SPACING.format(place=place), met, found=found, required=_SPACED, otherwise=Status.INVALID
    )


def _spread(place: Text, readings: Sequence[Reading]) -> Check:
    kvs = [reading.kv for reading in readings]
    spread = (max(kvs) / min(kvs) - 1) * 100
    return within(
        "5.2", _SPREAD.format(place=place), spread, "%", high=4, otherwise=Status.INVALID, advice=_CAVITATES
    )
