"""What a nameplate says, row by row. What the valve does not have is left off."""

from dataclasses import dataclass

from certification.certificates.content import Content
from certification.certificates.printing import phrases as say
from certification.certificates.printing.languages import leading, name_of, named, one_line, versions
from certification.certificates.printing.particulars import Fact, marks, ratings
from lims.fonts import text_width
from lims.standards.text import Text

_NOTHING = Text.same("")
_MARKS_A_ROW, _EMS_A_ROW = 3, 54


@dataclass(frozen=True)
class Cell:
    name: Text
    value: Text
    size: float  # in points on a plate of the usual size, given room
    share: float = 1  # of its row's width
    look: str = "field"  # a field is framed and labelled; a heading or small print is neither
    align: str = "left"


Rows = list[tuple[float, list[Cell]]]  # each with its share of the height


def heading_rows(content: Content) -> Rows:
    maker, product = name_of(content["manufacturer"]), named(content["product"], content["product_zh"])
    return _filled(
        [
            (11, [Cell(say.MANUFACTURER, maker, 11, look="heading", align="center")]),
            (6, [Cell(say.PRODUCT, product, 8, look="heading", align="center")]),
        ]
    )


def field_rows(content: Content) -> Rows:
    serial = content["tested"][0]["valve"]["serial"]
    identity = [(say.MODEL, Text.same(content["model"])), (say.SERIAL, Text.same(serial))]
    if "marking" in content:
        fields = _of_safety_valve([*identity, *marks(content)])
    else:
        fields = [(10, [Cell(label, value, 11) for label, value in identity]), *_of_control_valve(content)]
    number = f"{one_line(say.DRAFT)} · {one_line(say.NOT_ISSUED)}" if content["draft"] else content["number"]
    foot = [
        Cell(say.STANDARD, Text.same(content["standard"]["edition"]), 7, look="small"),
        Cell(say.NUMBER, Text.same(number), 5.5, share=2, look="small", align="right"),
    ]
    notice = Cell(say.NOTES, say.FICTIONAL if content["fictional"] else _NOTHING, 5.5, 1, "small", "center")
    return _filled([*fields, (4.5, foot), (3, [notice])])


def _of_control_valve(content: Content) -> Rows:
    rated = ratings(content)

    def cell(label: Text, name: str, size: float, share: float = 1) -> Cell:
        return Cell(label, rated.get(name, _NOTHING), size, share)

    sizes = [
        cell(say.SIZE, "size", 11),
        cell(say.PRESSURE, "pn", 11),
        cell(say.COEFFICIENT, "rated_kv", 11, 2),
    ]
    trim = [cell(say.BODY_MATERIAL, "body_material", 10), cell(say.CHARACTERISTIC, "characteristic", 10)]
    return [(10, sizes), (10, trim)]


def _of_safety_valve(facts: list[Fact]) -> Rows:
    """There are many, so each takes the width that its words need."""
    facts = [(label, _once(value)) for label, value in facts]
    cells = [
        Cell(label, value, 9, max(text_width(one_line(label)), 1.3 * text_width(one_line(value))) + 2)
        for label, value in facts
    ]
    rows: list[list[Cell]] = []
    for cell in cells:
        if not rows or len(rows[-1]) == _MARKS_A_ROW or sum(c.share for c in (*rows[-1], cell)) > _EMS_A_ROW:
            rows.append([])
        rows[-1].append(cell)
    return [(10, row) for row in rows]


def _once(value: Text) -> Text:
    """A range of figures needs no translation."""
    return Text.same(leading(value)) if any(map(str.isdigit, value.en)) else value


def _filled(rows: Rows) -> Rows:
    filled = [(height, [cell for cell in cells if versions(cell.value)]) for height, cells in rows]
    return [(height, cells) for height, cells in filled if cells]
