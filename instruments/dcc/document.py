"""What a certificate says, before anything is known about the instrument."""

import datetime
import math
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException, ElementTree
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

MOST_MEGABYTES = 20  # it may carry its own PDF
_MOST_TABLES = 50
_MOST_COLUMNS = 50
_BEFORE = ("beforeAdjustment", "beforeRepair")
_NUMBER = re.compile(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?")
# By the names of the schema's versions. The last two are standard uncertainties.
_UNCERTAINTIES = ("uncertainty", "valueExpandedMU", "valueStandardMU", "standardUnc")


@dataclass(frozen=True)
class Cell:
    value: float
    unit: str
    uncertainty: float | None = None
    k: float = 1


@dataclass(frozen=True)
class Column:
    name: str
    ref_types: frozenset[str]
    rows: list[list[Cell]]  # a hybrid gives each row in several units


@dataclass(frozen=True)
class Table:
    name: str
    columns: list[Column]
    before_adjustment: bool = False


@dataclass(frozen=True)
class Document:
    certificate: str
    provider: str
    calibrated_on: datetime.date | None
    valid_until: datetime.date | None
    identifications: list[str]  # of the items, such as serial numbers
    tables: list[Table]


def unreadable(message: str) -> ValidationError:
    return ValidationError({"file": message})


def read_document(content: bytes) -> Document:
    root = _parsed(content)
    tables = [table for each in root.iterfind("measurementResults/*") for table in _result_tables(each)]
    if not tables:
        raise unreadable(_("The certificate holds no table of results."))
    if len(tables) > _MOST_TABLES or any(len(table.columns) > _MOST_COLUMNS for table in tables):
        raise unreadable(_("The certificate has too many tables or columns."))
    due = [
        each
        for each in root.iterfind("administrativeData/statements/statement")
        if "basic_recalibration" in _ref_types(each)
    ]
    marks = root.iterfind("administrativeData/items//identification/value")
    return Document(
        certificate=_text(root.find("administrativeData/coreData/uniqueIdentifier")),
        provider=_name(root.find("administrativeData/calibrationLaboratory/contact")),
        calibrated_on=_day(root.find("administrativeData/coreData/endPerformanceDate")),
        valid_until=_day(due[0].find("date")) if due else None,
        identifications=[_text(each) for each in marks],
        tables=tables,
    )


def _parsed(content: bytes) -> Element:
    if len(content) > MOST_MEGABYTES * 2**20:
        raise unreadable(_("The certificate is larger than %d MB.") % MOST_MEGABYTES)
    try:
        root = ElementTree.fromstring(content, forbid_dtd=True)
    except DefusedXmlException:
        raise unreadable(_("The file declares a document type or entities, which no DCC needs.")) from None
    except (ParseError, LookupError, ValueError) as error:
        raise unreadable(_("This is not XML that can be read: %s.") % error) from None
    if root.tag != "{https://ptb.de/dcc}digitalCalibrationCertificate":
        raise unreadable(_("This XML is not a digital calibration certificate (DCC)."))
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2].removesuffix("XMLList")
    return root


def _result_tables(measurement: Element) -> Iterator[Table]:
    """A table before adjustment stands among the influence conditions, with the results' own refTypes."""
    conditions = measurement.iterfind("influenceConditions/influenceCondition")
    before = [each for each in conditions if _text(each.find("status")) in _BEFORE]
    earlier = [table for each in before for table in _tables(each) if len(table.columns) > 1]
    yield from (replace(table, before_adjustment=True) for table in earlier)
    for result in measurement.iterfind("results/result"):
        # With no table of its own, the condition describes the results.
        yield from (replace(t, before_adjustment=bool(before and not earlier)) for t in _tables(result))


def _tables(holder: Element) -> Iterator[Table]:
    waiting = holder.findall("data")
    while waiting:
        container = waiting.pop(0)
        name = _name(container) or _name(holder)
        if columns := _columns(container):
            yield Table(name, columns)
        lists = container.findall("list")
        of_scalars = [_columns(each) for each in lists]
        if len(lists) < 2 or not all(part and all(len(c.rows) == 1 for c in part) for part in of_scalars):
            waiting += lists
        elif len({(column.name, column.ref_types) for column in of_scalars[0]}) > 1:
            yield Table(name, _from_rows(name, of_scalars))
        else:
            yield Table(name, [_joined(*each) for each in zip(of_scalars, lists, strict=True)])


def _from_rows(name: str, rows: Sequence[Sequence[Column]]) -> list[Column]:
    if len({tuple(cell.ref_types for cell in row) for row in rows}) > 1:
        raise unreadable(_("The rows of “%s” do not hold the same quantities.") % name)
    return [_joined(cells) for cells in zip(*rows, strict=True)]


def _joined(cells: Sequence[Column], holder: Element | None = None) -> Column:
    rows = [row for cell in cells for row in cell.rows]
    return Column(_name(holder) or cells[0].name, _ref_types(holder) | cells[0].ref_types, rows)


def _columns(container: Element) -> list[Column]:
    found = []
    for quantity in container.iterfind("quantity"):
        name, hybrid = _name(quantity), quantity.find("hybrid")
        forms = quantity if hybrid is None else hybrid
        versions = [_cells(form, name) for form in forms if form.tag in ("real", "realList")]
        if len({len(cells) for cells in versions}) > 1:
            raise unreadable(_("“%s” has more values in one unit than in another.") % name)
        if versions and versions[0]:
            found.append(Column(name, _ref_types(quantity), [*map(list, zip(*versions, strict=True))]))
    return found


def _cells(form: Element, name: str) -> list[Cell]:
    if reals := form.findall("real"):
        shared = form.find("listUnivariateUnc"), _text(form.find("listUnit"))
        return [cell for real in reals for cell in _listed(real, name, *shared)]
    return _listed(form, name)


def _listed(form: Element, name: str, shared: Element | None = None, shared_unit: str = "") -> list[Cell]:
    values = _numbers(form.find("value"), name)
    stated = [
        (found, holder.find(".//coverageFactor") if tag in _UNCERTAINTIES[:2] else None)
        for holder in (form, shared)
        for tag in _UNCERTAINTIES
        if holder is not None and (found := holder.find(f".//{tag}")) is not None
    ]
    uncertainty, k = stated[0] if stated else (None, None)
    parts: list[list] = [
        _text(form.find("unit")).split() or [shared_unit],
        _numbers(uncertainty, name) or [None],
        _numbers(k, name) or [1],
    ]
    if any(len(part) not in (1, len(values)) for part in parts):
        raise unreadable(_("“%s” needs one unit and uncertainty for all values, or one for each.") % name)
    if min(parts[2]) < 1 or any(each and each < 0 for each in parts[1]):
        raise unreadable(_("“%s” has a negative uncertainty, or a coverage factor below 1.") % name)
    return [Cell(value, *(part[at % len(part)] for part in parts)) for at, value in enumerate(values)]


def _numbers(element: Element | None, name: str) -> list[float]:
    words = _text(element).split()
    for word in words:
        if len(word) > 60 or not _NUMBER.fullmatch(word) or not math.isfinite(float(word)):
            raise unreadable(
                _("“%(word)s” in “%(name)s” is not a number.") % {"word": word[:40], "name": name}
            )
    return [float(word) for word in words]


def _ref_types(element: Element | None) -> frozenset[str]:
    return frozenset(() if element is None else element.get("refType", "").split())


def _text(element: Element | None) -> str:
    return "" if element is None else " ".join((element.text or "").split())


def _name(element: Element | None) -> str:
    contents = [] if element is None else element.findall("name/content")
    return _text(min(contents, key=lambda content: content.get("lang") != "en", default=None))[:120]


def _day(element: Element | None) -> datetime.date | None:
    with suppress(ValueError):
        return datetime.date.fromisoformat(_text(element)[:10])
    return None
