"""From a certificate's tables to an instrument's points."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from django.core.exceptions import ValidationError
from django.core.files import File
from django.db.models import TextChoices
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from instruments.actions import MOST_POINTS, add_calibration, point_faults
from instruments.dcc import si
from instruments.dcc.document import MOST_MEGABYTES, Cell, Document, Table, read_document
from instruments.models import Calibration, Instrument
from instruments.units import Conversion
from lims.accounts.models import Role, User
from lims.accounts.permissions import require
from lims.readings.metrology.gauge import Point
from lims.readings.units.conversion import without_noise

STATED = ("calibrated_on", "valid_until", "provider", "certificate")
_REF_TYPES = {
    "reference": "basic_referenceValue",
    "indicated": "basic_measuredValue",
    "error": "basic_measurementError",
}


class Use(TextChoices):
    AS_FOUND = "as-found", gettext_lazy("As found")
    AS_LEFT = "as-left", gettext_lazy("As left, after adjustment")
    NONE = "none", gettext_lazy("Leave out")


@dataclass(frozen=True)
class Assignment:
    """What a table is used for, and its columns, counted from 1."""

    use: str
    reference: int | None = None
    indicated: int | None = None
    error: int | None = None


@dataclass
class Preview:
    document: Document
    assignments: list[Assignment] = field(default_factory=list)  # one for each table
    as_found: list[Point] = field(default_factory=list)
    as_left: list[Point] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)  # these stop the import
    warnings: list[str] = field(default_factory=list)


Chosen = Mapping[str, Mapping[str, Any]]  # by a table's number: what to change in its assignment


class _Unusable(Exception):
    pass


def preview_dcc(instrument: Instrument, by: User, file: File, tables: Chosen | None = None) -> Preview:
    """Stores nothing."""
    require(by, Role.MANAGER, on=instrument)
    file.seek(0)
    document = read_document(file.read(MOST_MEGABYTES * 2**20 + 1))
    numbered = {str(number): table for number, table in enumerate(document.tables, 1)}
    if unknown := sorted(set(tables or ()) - set(numbered)):
        raise ValidationError({"tables": _("The certificate has no table %s.") % ", ".join(unknown)})
    preview = Preview(document)
    for number, table in numbered.items():
        assignment = replace(_suggested(document, table), **(tables or {}).get(number, {}))
        preview.assignments.append(assignment)
        if assignment.use != Use.NONE:
            points = preview.as_found if assignment.use == Use.AS_FOUND else preview.as_left
            try:
                points += _points(instrument, table, assignment)
            except _Unusable as fault:
                preview.problems.append(_("Table %(number)s: %(fault)s") % {"number": number, "fault": fault})
    if not (preview.problems or preview.as_found or preview.as_left):
        preview.problems.append(_("Every table is left out."))
    preview.problems += point_faults(instrument, preview.as_found) or point_faults(
        instrument, preview.as_left
    )
    preview.warnings = [] if preview.problems else _warnings(instrument, preview)
    return preview


def import_dcc(
    instrument: Instrument, by: User, file: File, tables: Chosen | None = None, **details: Any
) -> Calibration:
    """`details` fill in or overrule the certificate's number, provider and dates."""
    preview = preview_dcc(instrument, by, file, tables)
    if preview.problems:
        raise ValidationError({"file": preview.problems})
    details = {name: getattr(preview.document, name) for name in STATED} | details
    return add_calibration(
        instrument, by, file=file, as_found=preview.as_found, as_left=preview.as_left, **details
    )


def _suggested(document: Document, table: Table) -> Assignment:
    columns = _typed(table)
    if "reference" not in columns and any("reference" in _typed(each) for each in document.tables):
        return Assignment(Use.NONE)
    adjusted = any(each.before_adjustment for each in document.tables)
    return Assignment(Use.AS_LEFT if adjusted and not table.before_adjustment else Use.AS_FOUND, **columns)


def _typed(table: Table) -> dict[str, int]:
    """A refType that two columns carry settles nothing."""
    found = {
        role: [number for number, column in enumerate(table.columns, 1) if ref_type in column.ref_types]
        for role, ref_type in _REF_TYPES.items()
    }
    return {role: numbers[0] for role, numbers in found.items() if len(numbers) == 1}


def _points(instrument: Instrument, table: Table, assignment: Assignment) -> list[Point]:
    numbers = {role: number for role in _REF_TYPES if (number := getattr(assignment, role))}
    if "reference" not in numbers or len(numbers) < 2:
        raise _Unusable(_("choose the columns of the reference and of the indicated value."))
    if len(set(numbers.values())) < len(numbers) or max(numbers.values()) > len(table.columns):
        raise _Unusable(_("choose different columns, from 1 to %d.") % len(table.columns))
    columns = [table.columns[number - 1].rows for number in numbers.values()]
    if len({len(rows) for rows in columns}) > 1:
        raise _Unusable(_("its columns differ in length."))
    if len(columns[0]) > MOST_POINTS:
        raise _Unusable(_("it has more than %d points.") % MOST_POINTS)
    return [_point(instrument, dict(zip(numbers, row, strict=True))) for row in zip(*columns, strict=True)]


def _point(instrument: Instrument, row: Mapping[str, list[Cell]]) -> Point:
    """The error's uncertainty is the calibration's. Failing that, those of the two values are combined."""
    read = {role: _convertible(instrument, row[role]) for role in ("reference", "indicated") if role in row}
    values = {role: into.value(cell.value) for role, (cell, into) in read.items()}
    uncertain = list(read.values())
    if "error" in row:
        ratio = None if instrument.unit == "%" else si.as_ratio(row["error"][0].unit)
        if ratio is None:
            error, into = _convertible(instrument, row["error"])
        else:
            error, into = row["error"][0], Conversion(ratio * values["reference"])
        values.setdefault("indicated", without_noise(values["reference"] + into.difference(error.value)))
        if error.uncertainty is not None:
            uncertain = [(error, into)]
    terms = [(into.difference(cell.uncertainty), cell.k) for cell, into in uncertain if cell.uncertainty]
    k = max((each for _size, each in terms), default=2)
    return Point(**values, uncertainty=without_noise(k * math.hypot(*(u / each for u, each in terms))), k=k)


def _convertible(instrument: Instrument, versions: list[Cell]) -> tuple[Cell, Conversion]:
    """One of a hybrid's versions: that which has an uncertainty, then that nearest the instrument's unit."""
    found = [
        (cell, into)
        for cell in versions
        if (into := si.into(cell.unit, instrument.measures, instrument.unit))
    ]
    if not found:
        words = {"unit": versions[0].unit[:80] or "—", "own": instrument.unit}
        raise _Unusable(_("the unit %(unit)s cannot be converted to the instrument's %(own)s.") % words)
    return min(found, key=lambda each: (each[0].uncertainty is None, each[1] != Conversion()))


def _warnings(instrument: Instrument, preview: Preview) -> list[str]:
    found, named = [], preview.document.identifications
    if not {instrument.serial.casefold(), instrument.tag.casefold()} & {n.casefold() for n in named if n}:
        message = _("The certificate names %(named)s, and not this instrument's serial number or tag.")
        found.append(message % {"named": ", ".join(named[:5]) or _("no item")})
    if instrument.exceeded_by(preview.as_found or preview.as_left):
        found.append(
            _("It was found out of tolerance, which makes its runs since the last good check suspect.")
        )
    if instrument.exceeded_by(preview.as_left or preview.as_found):
        found.append(_("It was left out of tolerance, so it cannot be used."))
    if not all(point.uncertainty for point in (*preview.as_found, *preview.as_left)):
        found.append(_("Some points have no uncertainty, which will count as zero."))
    return found
