"""A rig's test section, recorded once, and the checks from which each standard builds its demands on it."""

from dataclasses import dataclass, replace
from typing import Annotated

from lims.standards import control_valve as valve
from lims.standards.checks import Check, Status, holds, within
from lims.standards.fields import Choice, Field, Number, Option, Quantity, YesNo, fields_of
from lims.standards.method import Interpretation
from lims.standards.text import Text

TITLE = Text("Test section", "试验段", "Section d’essai")
SUMMARY = Text(
    "Compares a rig’s straight lengths, taps and alignment with the standard. D is the pipe’s DN in mm.",
    "将试验装置的直管段、取压孔和对中情况与标准比对。D 为管道的 DN 数值（mm）。",
    "Compare longueurs droites, prises et alignement d’un banc à la norme. D est le DN du tube en mm.",
)
NOT_RECORDED = Text("not recorded", "未记录", "non consigné")

_TAP_PLAY = 0.05
_FROM_THE_VALVE = Text(
    "Measured from the valve’s end.", "自阀门端面量起。", "Mesurée depuis l’extrémité de la vanne."
)
_DN = Text.same("DN {size}")
_MILLIMETRES = Text.same("{length} mm")
_BORES = Text("{one} and {other} mm", "{one} 和 {other} mm", "{one} et {other} mm")
_TAP_BORES = Text("Bores of the two taps", "两取压孔的孔径", "Diamètres des deux prises")
_EQUAL = Text("equal", "相等", "égaux")
_OR = Text("{one} or {other}", "{one}或{other}", "{one} ou {other}")


def _length(en: str, zh: str, fr: str, help: Text | None = None) -> Number:
    return Number(Text(en, zh, fr), Quantity.LENGTH, "mm", above=0, help=help)


_PIPE_SIZE = Number(
    Text("Pipe size DN", "管道公称尺寸 DN", "DN de la tuyauterie"), Quantity.NOMINAL_SIZE, above=0
)
_PIPE_BORE = _length("Pipe bore", "管道内径", "Diamètre intérieur du tube")
_CARRIES = Choice(
    Text("Test fluid", "试验介质", "Fluide d’essai"),
    {"liquid": Option(Text("Liquid", "液体", "Liquide")), "gas": Option(Text("Gas", "气体", "Gaz"))},
)
_UPSTREAM = _length("Straight pipe upstream", "阀前直管段长度", "Longueur droite amont", _FROM_THE_VALVE)
_DOWNSTREAM = _length("Straight pipe downstream", "阀后直管段长度", "Longueur droite aval", _FROM_THE_VALVE)
_VANES = YesNo(Text("Straightening vanes", "装有整流器", "Tranquilliseur"))
_UPSTREAM_TAP = _length(
    "Distance to the upstream tap", "阀前取压孔距离", "Distance de la prise amont", _FROM_THE_VALVE
)
_DOWNSTREAM_TAP = _length(
    "Distance to the downstream tap", "阀后取压孔距离", "Distance de la prise aval", _FROM_THE_VALVE
)
_UPSTREAM_BORE = _length("Bore of the upstream tap", "阀前取压孔孔径", "Diamètre de la prise amont")
_DOWNSTREAM_BORE = _length("Bore of the downstream tap", "阀后取压孔孔径", "Diamètre de la prise aval")
_TAP_LENGTH = _length("Length of the tap holes", "取压孔长度", "Longueur des trous de prise")
_TAP_POSITION = Choice(
    Text("Position of the taps", "取压孔方位", "Position des prises"),
    {
        "level": Option(Text("Level", "水平", "Horizontales"), ("horizontal",)),
        "top": Option(Text("On top", "管顶", "Sur le dessus")),
        "other": Option(Text("Other", "其他", "Autre")),
    },
)
_PARALLEL = YesNo(
    Text("Taps parallel to the shaft", "取压孔与阀轴平行", "Prises parallèles à l’arbre"),
    help=Text("For rotary valves.", "用于角行程阀。", "Pour les vannes rotatives."),
)
_MISALIGNMENT = Number(
    Text("Offset of the pipe’s axis", "管道与阀门的轴线偏差", "Décalage de l’axe du tube"),
    Quantity.LENGTH,
    "mm",
    at_least=0,
)


@dataclass(frozen=True, kw_only=True)
class TestSection:
    __test__ = False  # pytest would collect it by its name

    pipe_size: Annotated[float, _PIPE_SIZE]
    pipe_bore: Annotated[float | None, _PIPE_BORE] = None
    carries: Annotated[str, _CARRIES] = "liquid"
    upstream_length: Annotated[float | None, _UPSTREAM] = None
    downstream_length: Annotated[float | None, _DOWNSTREAM] = None
    vanes: Annotated[bool, _VANES] = False
    upstream_tap: Annotated[float | None, _UPSTREAM_TAP] = None
    downstream_tap: Annotated[float | None, _DOWNSTREAM_TAP] = None
    upstream_tap_bore: Annotated[float | None, _UPSTREAM_BORE] = None
    downstream_tap_bore: Annotated[float | None, _DOWNSTREAM_BORE] = None
    tap_length: Annotated[float | None, _TAP_LENGTH] = None
    tap_position: Annotated[str | None, _TAP_POSITION] = None
    taps_parallel_to_shaft: Annotated[bool | None, _PARALLEL] = None
    misalignment: Annotated[float | None, _MISALIGNMENT] = None


@dataclass(frozen=True, kw_only=True)
class Installation(TestSection):
    """A valve in a test section. Whatever a standard asks and the rig does not record is a deviation."""

    size: Annotated[float, valve.SIZE]

    def length(self, clause: str, name: str, low: float | None = None, high: float | None = None) -> Check:
        """The field `name` against limits in mm."""
        value, label = getattr(self, name), _field(name).label
        check = within(clause, label, value or 0, "mm", low=low, high=high, otherwise=Status.DEVIATION)
        if low is not None and low == high:
            check = replace(check, limit=_MILLIMETRES.format(length=low))
        return check if value is not None else _stated(clause, label, False, NOT_RECORDED, check.limit)

    def taps_at_two_and_six(self, clause: str) -> list[Check]:
        return [
            self.length(
                clause, name, (1 - _TAP_PLAY) * d * self.pipe_size, (1 + _TAP_PLAY) * d * self.pipe_size
            )
            for name, d in (("upstream_tap", 2), ("downstream_tap", 6))
        ]

    def tap_bores(self, clause: str, low: float, high: float) -> list[Check]:
        return [self.length(clause, name, low, high) for name in ("upstream_tap_bore", "downstream_tap_bore")]

    def equal_taps(self, clause: str) -> list[Check]:
        one, other = self.upstream_tap_bore, self.downstream_tap_bore
        if one is None or other is None:
            return []  # `tap_bores` has said so
        return [_stated(clause, _TAP_BORES, one == other, _BORES.format(one=one, other=other), _EQUAL)]

    def pipe_of(self, clause: str, size: float) -> Check:
        found, required = _DN.format(size=self.pipe_size), _DN.format(size=size)
        return _stated(clause, _PIPE_SIZE.label, self.pipe_size == size, found, required)

    def level_taps(self, clause: str, *, or_on_top: bool = False) -> Check:
        labels = {name: option.label for name, option in _TAP_POSITION.options.items()}
        return _stated(
            clause,
            _TAP_POSITION.label,
            self.tap_position == "level" or (or_on_top and self.tap_position == "top"),
            labels.get(self.tap_position or "", NOT_RECORDED),
            _OR.format(one=labels["level"], other=labels["top"]) if or_on_top else labels["level"],
        )


def tap_play(clause: str) -> Interpretation:
    return Interpretation(
        clause,
        Text(
            "A tap within 5 % of its stated distance from the valve is in place.",
            "取压孔与阀门的距离在规定值的 ±5% 以内即视为符合。",
            "Une prise à 5 % près de sa distance prescrite est à sa place.",
        ),
        Text(
            "The standard gives no tolerance, and a rig built in inches differs from the DN by about that.",
            "标准未给出允差，而按英制建造的装置与 DN 数值约有此差别。",
            "Aucune tolérance n’est donnée, et un banc en pouces s’écarte du DN d’à peu près autant.",
        ),
    )


def _field(name: str) -> Field:
    return fields_of(TestSection)[name]


def _stated(clause: str, subject: Text, met: bool, found: Text, required: Text) -> Check:
    return holds(clause, subject, met, found=found, required=required, otherwise=Status.DEVIATION)
