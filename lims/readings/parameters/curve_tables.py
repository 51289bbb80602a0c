"""A declared Kv curve from a table: in Kv or Cv, by percent, length or angle, alone or among other sizes."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import zip_longest
from typing import Annotated

from lims.readings.cells import observe_cells
from lims.readings.choices import NO_CHOICES, Choices
from lims.readings.columns import optional
from lims.readings.faults import Fault, Unsettled, listed, quoted
from lims.readings.files.headers import heading_for, unit_in
from lims.readings.files.layout import find_layout
from lims.readings.files.opening import Source, likeliest, opened
from lims.readings.files.table import Table, cell_at
from lims.readings.instances import instances
from lims.readings.notation.numbers import amount_of
from lims.readings.notation.spelling import folded, tidy
from lims.readings.observed import Observed
from lims.readings.parameters.nominal_sizes import names_size
from lims.readings.units.conversion import Conditions, Span
from lims.standards.columns import TRAVEL
from lims.standards.control_valve import SIZE
from lims.standards.fields import CurvePoints, Number, Quantity, fields_of
from lims.standards.text import Text

_NOT_A_CURVE = Text(
    "This is not a curve: give two or more points, each at its own travel.",
    "这不是曲线：至少需要两个点，且行程不得重复。",
    "Ce n’est pas une courbe : donnez au moins deux points, à des courses différentes.",
)
_WHICH_SIZE = Text(
    "The table holds the curves {names}, and the size {size} does not single one out.",
    "表中含有曲线 {names}，无法根据公称尺寸{size}确定其中一条。",
    "Le tableau contient les courbes {names}, et la dimension {size} n’en désigne pas une seule.",
)
_KV_OR_CV = Text(
    "Nothing says whether the figures are Kv or Cv. Write it in the header, or choose the unit.",
    "未说明数值是 Kv 还是 Cv。请在表头注明，或选择单位。",
    "Rien n’indique s’il s’agit de Kv ou de Cv. Écrivez-le dans l’en-tête, ou choisissez l’unité.",
)
_ANGLES = ("angle", "opening angle", "rotation", "lift", "角度", "转角", "开启角度", "angle d'ouverture")
_TRAVEL = replace(TRAVEL, aliases=(*TRAVEL.aliases, *_ANGLES), at_least=0, at_most=100)
_KV = Number(
    Text("Flow coefficient", "流量系数", "Coefficient de débit"),
    Quantity.FLOW_COEFFICIENT,
    "m3/h",
    aliases=("kvs", "cv", "kv值", "cv值"),
    at_least=0,
)
_COEFFICIENT = re.compile(r"(?<![a-z])([kc]v)s?(?![a-z])")


@dataclass(frozen=True, kw_only=True)
class Point:
    travel: Annotated[float, _TRAVEL]
    kv: Annotated[float, _KV]


_COLUMNS = fields_of(Point)
CURVE_COLUMNS = {**_COLUMNS, "size": optional("size", SIZE)}  # of a table that runs down


@dataclass(frozen=True)
class _Series:
    """The cells of one curve, with the words over its travels and over its figures."""

    travel: str
    label: str
    cells: Mapping[int, tuple[str, str]]  # by row, or by position where the curve runs across


def written_curve(
    source: Source, name: str = "", span: Span | None = None, size: str = "", choices: Choices = NO_CHOICES
) -> Observed:
    """Pasted figures with no words at all are percent and Kv, like typed ones."""
    table = likeliest(opened(source, choices), choices)
    if table.fault:
        raise Fault(table.fault)
    series = _series(table, size, choices)
    words = " ".join(cell for cells in table.rows.values() for cell in cells)
    is_bare = isinstance(source, str) and not any(map(str.isalpha, words)) and not series.label
    units = {
        "travel": _travel_unit(series, span, choices) or ("%" if is_bare and not choices.units else ""),
        "kv": _coefficient(series.label) or _coefficient(words) or _coefficient(name),
    }
    if not (units["kv"] or is_bare or choices.units.get("kv")):
        raise Unsettled("units", _KV_OR_CV)
    # A coefficient's own bracket, as in `Kv (%)`, has to be a unit of it.
    if (own := unit_in(_KV, series.label)) and units["kv"] != "cv" and _coefficient(series.label):
        units["kv"] = own
    cells = {n: {"travel": travel, "kv": kv} for n, (travel, kv) in series.cells.items()}
    return observe_cells(_COLUMNS, units, cells, typed=False, choices=choices)


def curve_points(observed: Observed, conditions: Conditions) -> CurvePoints:
    points = sorted([point.travel, point.kv] for point in instances(Point, observed, conditions).values())
    if not 2 <= len(points) == len({travel for travel, _ in points}):
        raise Fault(_NOT_A_CURVE)
    return points


def _series(table: Table, size: str, choices: Choices) -> _Series:
    rows = {n: cells for n, cells in table.rows.items() if sum(bool(tidy(cell)) for cell in cells) > 1}
    layout = find_layout(CURVE_COLUMNS, table, choices)
    used = layout.positions() if layout else {}
    if layout and {"travel", "kv"} <= used.keys():
        travel, kv = (layout.header[used[name]] for name in ("travel", "kv"))
        if unit := layout.headings[used["travel"]].unit:
            travel = f"[{unit}]"
        curves: dict[str, dict[int, tuple[str, str]]] = {}
        for n, cells in layout.body.items():
            label = cell_at(cells, used["size"]) if "size" in used else ""
            curves.setdefault(label, {})[n] = (cell_at(cells, used["travel"]), cell_at(cells, used["kv"]))
        return _Series(travel, kv, curves[_picked(list(curves), size, layout.header[used.get("size", 0)])])
    if not rows:
        raise Fault(_NOT_A_CURVE)
    numbers, lines = list(rows), list(rows.values())
    if all(amount_of(cell) for cell in lines[0]):
        if len(lines[0]) == 2:
            return _Series("", "", {n: (cells[0], cells[1]) for n, cells in rows.items()})
        if len(lines) == 2:
            return _Series("", "", dict(enumerate(zip_longest(lines[0], lines[1], fillvalue=""), 1)))
    corner = lines[0][0]
    if heading_for(_TRAVEL, corner) and all(amount_of(cells[0]) for cells in lines[1:]):
        lines = [list(column) for column in zip_longest(*lines, fillvalue="")]
        places = numbers[1:]
    else:
        places = list(range(2, len(lines[0]) + 1))
    labels = [cells[0] for cells in lines[1:]]
    figures = lines[1 + labels.index(_picked(labels, size, corner))]
    pairs = {n: (lines[0][index], cell_at(figures, index)) for index, n in enumerate(places, 1)}
    return _Series(corner if heading_for(_TRAVEL, corner) else "", figures[0], pairs)


def _picked(labels: list[str], size: str, header: str) -> str:
    if not labels:
        raise Fault(_NOT_A_CURVE)
    if len(labels) == 1 and not (size and re.search(r"\d", labels[0]) and not _coefficient(labels[0])):
        return labels[0]
    found = [label for label in labels if names_size(label, size, header)]
    found = found or [
        label for label in labels if _coefficient(label) == "kv" and not re.search(r"\d", label)
    ]
    if len(found) != 1:
        raise Fault(_WHICH_SIZE, names=listed(labels[:30]), size=quoted(size))
    return found[0]


def _travel_unit(series: _Series, span: Span | None, choices: Choices) -> str:
    """Where none is written, a curve that ends at the rated travel is in its unit, and one at 100 in %."""
    heading = heading_for(_COLUMNS["travel"], series.travel)
    written = heading.unit if heading else unit_in(_TRAVEL, series.travel)
    amounts = [amount for travel, _ in series.cells.values() if (amount := amount_of(travel))]
    if written or choices.units.get("travel") or any(amount.unit for amount in amounts):
        return written
    last = max((float(amount.certain) for amount in amounts if amount.certain), default=0)
    if span and last == span.high:
        return span.unit.spelling
    return "%" if last == 100 else ""


def _coefficient(text: str) -> str:
    kinds = set(_COEFFICIENT.findall(folded(text)))
    return kinds.pop() if len(kinds) == 1 else ""
