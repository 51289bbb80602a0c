"""A workbook's faults, each with its place."""

from collections.abc import Iterable, Sequence
from typing import Any, TypedDict

from django.core.exceptions import ValidationError

from lims.standards.errors import InputError
from lims.web.forms import messages_of


class Fault(TypedDict):
    sheet: str
    row: int | None
    column: str
    message: str


def faults_of(error: Exception, sheet: str = "", row: int | None = None) -> list[Fault]:
    """`row` is where the test begins, for a refusal that names no cell."""
    found: list[tuple[int | None, str, str]]
    if isinstance(error, InputError):
        found = [(p.row or row, p.column or p.parameter or "", str(p.message)) for p in error.problems]
    elif isinstance(error, ValidationError) and hasattr(error, "error_dict"):
        named = error.message_dict.items()  # such as `instruments.dp`
        found = [(row, name.partition(".")[2], message) for name, messages in named for message in messages]
    else:
        found = [(row, "", message) for message in messages_of(error)]
    return [Fault(sheet=sheet, row=at, column=column, message=message) for at, column, message in found]


def in_order(faults: Iterable[Fault]) -> list[Fault]:
    # A sheet's name begins with its number.
    return sorted(faults, key=lambda f: (len(f["sheet"].partition(" ")[0]), f["sheet"], f["row"] or 0))


def grouped(faults: Iterable[Fault]) -> list[dict[str, Any]]:
    """One line for a fault that many rows share, such as an instrument's."""
    rows: dict[tuple[str, str, str], list[int]] = {}
    for fault in faults:
        same = rows.setdefault((fault["sheet"], fault["column"], fault["message"]), [])
        same += [fault["row"]] if fault["row"] else []
    return [
        {"sheet": sheet, "rows": _spans(numbers), "column": column, "message": message}
        for (sheet, column, message), numbers in rows.items()
    ]


def _spans(numbers: Sequence[int]) -> str:
    present = set(numbers)
    firsts = sorted(number for number in present if number - 1 not in present)
    lasts = sorted(number for number in present if number + 1 not in present)
    return ", ".join(str(a) if a == b else f"{a}–{b}" for a, b in zip(firsts, lasts, strict=True))
