"""Lays out a nameplate from the font's own widths, so that what fits is known without printing it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from certification.certificates.content import Content
from certification.certificates.printing import phrases as say
from certification.certificates.printing.languages import name_of, named, one_line, versions
from certification.certificates.printing.particulars import ratings
from lims.fonts import text_width
from lims.standards.text import Text

# Lengths are in mm, and type sizes in points.
_USUAL_WIDTH, _USUAL_HEIGHT = 100.0, 60.0
_POINT = 25.4 / 72
_LEADING = 1.2
_SMALLEST_VALUE, _SMALLEST_PRINT = 5.5, 4.5
_STEP = 0.25
_LABEL_SHARE = 0.32  # of a cell's height
# A line may break between words, after a hyphen or slash, and around any Chinese character.
_PIECES = re.compile(r"[\u2e80-\uffef][，。、）]?\s*|[^\s\u2e80-\uffef/-]+[/-]?\s*|.\s*")


@dataclass(frozen=True)
class Box:
    x: float
    y: float
    width: float
    height: float


@dataclass(frozen=True)
class Lettering:
    box: Box
    lines: list[str]
    size: float
    look: str  # a class in the style sheet


@dataclass(frozen=True)
class Plate:
    width: float
    height: float
    frames: list[Box]
    lettering: list[Lettering]
    crowded: list[tuple[str, str]]  # the name and the text of whatever does not fit
    leading: float = _LEADING


@dataclass(frozen=True)
class _Cell:
    name: Text
    value: Text
    size: float  # on a plate of the usual size, given room
    share: float = 1  # of its row's width
    look: str = "field"  # a field is framed and labelled; a heading or small print is neither


def lay_out(content: Content) -> Plate:
    size = content.get("plate", {"width": _USUAL_WIDTH, "height": _USUAL_HEIGHT})
    plate = Plate(size["width"], size["height"], [], [], [])
    scale = min(plate.width / _USUAL_WIDTH, plate.height / _USUAL_HEIGHT)
    for cell, box in _boxes(_rows(content), plate, margin=3 * scale):
        if cell.look == "field":
            plate.frames.append(box)
            x, width, top = box.x + 1.2 * scale, box.width - 2.4 * scale, box.height * _LABEL_SHARE
            label = _Cell(cell.name, cell.name, 5.5, look="label")
            _letter(plate, label, Box(x, box.y + 0.4 * scale, width, top), scale)
            box = Box(x, box.y + top + 0.2 * scale, width, box.height - top - 0.4 * scale)
        _letter(plate, cell, box, scale)
    return plate


def _rows(content: Content) -> list[tuple[float, list[_Cell]]]:
    """Each with its share of the height. What the valve does not have is left off."""
    rated, nothing = ratings(content), Text.same("")
    number = f"{one_line(say.DRAFT)} · {one_line(say.NOT_ISSUED)}" if content["draft"] else content["number"]
    rows = [
        (11, [_Cell(say.MANUFACTURER, name_of(content["manufacturer"]), 11, look="heading")]),
        (6, [_Cell(say.PRODUCT, named(content["product"], content["product_zh"]), 8, look="heading")]),
        (
            10,
            [
                _Cell(say.MODEL, Text.same(content["model"]), 11),
                _Cell(say.SERIAL, Text.same(content["tested"][0]["valve"]["serial"]), 11),
            ],
        ),
        (
            10,
            [
                _Cell(say.SIZE, rated.get("size", nothing), 11),
                _Cell(say.PRESSURE, rated.get("pn", nothing), 11),
                _Cell(say.COEFFICIENT, rated.get("rated_kv", nothing), 11, share=2),
            ],
        ),
        (
            10,
            [
                _Cell(say.BODY_MATERIAL, rated.get("body_material", nothing), 10),
                _Cell(say.CHARACTERISTIC, rated.get("characteristic", nothing), 10),
            ],
        ),
        (
            4.5,
            [
                _Cell(say.STANDARD, Text.same(content["standard"]["edition"]), 7, look="small"),
                _Cell(say.NUMBER, Text.same(number), 5.5, share=2, look="small last"),
            ],
        ),
        (3, [_Cell(say.NOTES, say.FICTIONAL if content["fictional"] else nothing, 5.5, look="small notice")]),
    ]
    filled = [(height, [cell for cell in cells if versions(cell.value)]) for height, cells in rows]
    return [(height, cells) for height, cells in filled if cells]


def _boxes(rows: list[tuple[float, list[_Cell]]], plate: Plate, margin: float) -> Iterator[tuple[_Cell, Box]]:
    y = margin
    for share, cells in rows:
        height = (plate.height - 2 * margin) * share / sum(each for each, _ in rows)
        x = margin
        for cell in cells:
            width = (plate.width - 2 * margin) * cell.share / sum(each.share for each in cells)
            yield cell, Box(x, y, width, height)
            x += width
        y += height


def _letter(plate: Plate, cell: _Cell, box: Box, scale: float) -> None:
    """Set the text as large as its box allows, down to the smallest size that can be read."""
    smallest = _SMALLEST_VALUE if cell.look in ("field", "heading") else _SMALLEST_PRINT
    parts = [" ".join(version.split()) for version in versions(cell.value).values()]
    steps = max(0, int((cell.size * scale - smallest) / _STEP))
    for size in (smallest + step * _STEP for step in range(steps, -1, -1)):
        ems, most = box.width / (size * _POINT), int(box.height / (size * _POINT * _LEADING))
        apart = [line for part in parts for line in _wrapped(part, ems)]
        together = _wrapped(" ".join(parts), ems)
        # A serial or a name is broken over lines only when shrinking it would go too far.
        whole = [lines for lines in (parts, [" ".join(parts)]) if max(map(text_width, lines)) <= ems]
        for lines in whole if size > smallest + 1 else [*whole, apart, together]:
            if len(lines) <= most:
                plate.lettering.append(Lettering(box, lines, size, cell.look))
                return
    plate.crowded.append((cell.name.en, " ".join(parts)))


def _wrapped(text: str, ems: float) -> list[str]:
    lines = [""]
    for piece in _PIECES.findall(text):
        bits: Sequence[str] = [piece] if text_width(piece.rstrip()) <= ems else piece
        for bit in bits:
            if lines[-1] and text_width((lines[-1] + bit).rstrip()) > ems:
                lines.append("")
            lines[-1] += bit
    return [line.strip() for line in lines]
