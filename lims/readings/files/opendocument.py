"""The sheets of an ODS file, with their percentages and merged cells."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element, fromstring

from lims.readings.faults import Fault
from lims.readings.files.progress import Progress, Tally
from lims.readings.files.table import MOST_COLUMNS, UNREADABLE, Table, fill_merged, table_of
from lims.readings.notation.numbers import figure

_TABLE, _OFFICE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office", "text", "style")
)


def ods_tables(xml: bytes, progress: Progress) -> Iterator[Table]:
    text = xml.decode("utf-8-sig")
    # No spreadsheet writes a document type, and its entities could expand without bound.
    if "<!DOCTYPE" in text:
        raise Fault(UNREADABLE)
    root = fromstring(text)
    hidden = {
        style.get(f"{_STYLE}name")
        for style in root.iter(f"{_STYLE}style")
        if any(properties.get(f"{_TABLE}display") == "false" for properties in style)
    }
    done = Tally(progress, text.count("<table:table-row"))
    for sheet in root.iter(f"{_TABLE}table"):
        if sheet.get(f"{_TABLE}style-name") not in hidden:
            merged: list[tuple[int, int, int]] = []
            table = table_of(
                _rows(done.counting(sheet.iter(f"{_TABLE}table-row")), merged), sheet.get(f"{_TABLE}name", "")
            )
            yield fill_merged(table, merged)


def _rows(rows: Iterator[Element], merged: list[tuple[int, int, int]]) -> Iterator[tuple[int, list[str]]]:
    number = 1
    for row in rows:
        cells: list[str] = []
        for cell in row:
            if (span := _count(cell, "number-rows-spanned")) > 1:
                merged.append((len(cells), number, number + span - 1))
            cells += [_text(cell)] * min(_count(cell, "number-columns-repeated"), MOST_COLUMNS - len(cells))
        repeats = _count(row, "number-rows-repeated")
        if any(cell.strip() for cell in cells):
            yield from ((number + repeat, cells.copy()) for repeat in range(repeats))
        number += repeats


def _count(element: Element, attribute: str) -> int:
    return int(element.get(f"{_TABLE}{attribute}", "1"))


def _text(cell: Element) -> str:
    kind = cell.get(f"{_OFFICE}value-type")
    shown = "\n".join("".join(paragraph.itertext()) for paragraph in cell.findall(f"{_TEXT}p"))
    # A formula that failed is stored as zero, and only its text tells.
    if kind in ("float", "percentage") and not shown.startswith(("#", "Err:")):
        if shown.isdecimal() and shown.startswith("0") and cell.get(f"{_OFFICE}value") == shown.lstrip("0"):
            return shown  # a serial number whose format pads it with zeros
        return figure(float(cell.attrib[f"{_OFFICE}value"]), percent=kind == "percentage")
    return cell.get(f"{_OFFICE}boolean-value") or cell.get(f"{_OFFICE}date-value") or shown
