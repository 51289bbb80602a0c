"""Numbers as people write them. Only the numbers around it can say what the comma in `1,250` is."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import Decimal

from lims.readings.faults import Fault, Unsettled, quoted
from lims.readings.notation.spelling import tidy
from lims.standards.fields import Number, Quantity
from lims.standards.text import Text

NOT_A_NUMBER = Text("{text} is not a number.", "{text}不是数字。", "{text} n’est pas un nombre.")
_AMBIGUOUS = Text(
    "{text} could mean {decimal} or {whole}. Write it in one of those ways.",
    "{text}可能是 {decimal}，也可能是 {whole}。请改用其中一种写法。",
    "{text} peut valoir {decimal} ou {whole}. Écrivez-le de l’une de ces façons.",
)
_ABSURD = Text(
    "{text} is beyond anything that can be measured.",
    "{text}超出了可测量的范围。",
    "{text} dépasse tout ce qui peut être mesuré.",
)

# Loggers write such figures as 9.9E37 for an instrument that is over its range.
_LARGEST, _SMALLEST = 1e15, 1e-30
# A separator is not taken for thousands if that puts a cell this many times above the rest of its column.
_OUT_OF_LINE = 30

_AMOUNT = re.compile(r"([+-]?) ?([.,]?[0-9](?:[0-9.,']| (?=[0-9]))*)(e[+-]?[0-9]{1,3})? ?(.*)", re.IGNORECASE)
_FORMS = {
    mark: re.compile(
        rf"(?P<whole>[0-9]*|[1-9][0-9]{{0,2}}(?P<by>[{other} '])[0-9]{{3}}(?:(?P=by)[0-9]{{3}})*)"
        rf"(?:[{mark}](?P<fraction>[0-9]*))?"
    )
    for mark, other in (".,", ",.")
}
_DESIGNATIONS = {
    Quantity.NOMINAL_SIZE: re.compile(r"(dn) ?(.+)", re.IGNORECASE),
    Quantity.NOMINAL_PRESSURE: re.compile(r"(pn) ?(.+)", re.IGNORECASE),
    Quantity.FLOW_COEFFICIENT: re.compile(r"(kvs?|cv) ?=? ?(.+)", re.IGNORECASE),
}


class Figure(str):
    """A number that a workbook stored as one, so its point is certainly decimal."""


def figure(number: float, *, percent: bool = False) -> Figure:
    """To the 15 digits that a spreadsheet shows. One formatted as a percentage is stored as a fraction."""
    digits = Decimal(f"{number:.15g}")
    return Figure(f"{digits.scaleb(2):f}%" if percent else f"{digits:f}")


@dataclass(frozen=True)
class Amount:
    text: str
    by_mark: dict[str, str]  # the plain number, for each decimal mark under which the text is one
    unit: str  # whatever follows it

    @property
    def certain(self) -> str | None:
        numbers = set(self.by_mark.values())
        return numbers.pop() if len(numbers) == 1 else None


def amount_of(text: str) -> Amount | None:
    """A number and what follows it, or nothing if the text does not start with a number."""
    found = _AMOUNT.fullmatch(tidy(text))
    if not found:
        return None
    sign, digits, exponent, unit = found.groups("")
    by_mark = {}
    for mark, form in _FORMS.items():
        if parts := form.fullmatch(digits):
            whole = re.sub(r"\D", "", parts["whole"]) or "0"
            fraction = f".{parts['fraction']}" if parts["fraction"] else ""
            by_mark[mark] = f"{sign.strip('+')}{whole}{fraction}{exponent.lower()}"
    if isinstance(text, Figure):
        by_mark = dict.fromkeys(_FORMS, by_mark["."]) if "." in by_mark else {}
    return Amount(text, by_mark, unit) if by_mark else None


def marks_in(amounts: Iterable[Amount]) -> set[str]:
    """The decimal marks that these numbers show beyond doubt."""
    return {mark for amount in amounts if len(amount.by_mark) == 1 for mark in amount.by_mark}


@dataclass(frozen=True)
class Convention:
    """How a column writes its numbers. The default is that of a number typed on its own."""

    mark: str | None = None
    typed: bool = True  # typed cells come from several hands, so they never vouch for a thousands separator
    largest: float = 0

    @classmethod
    def of(
        cls, column: list[Amount], table_marks: set[str], *, typed: bool, chosen: str = ""
    ) -> "Convention":
        marks = marks_in(column) or table_marks
        # A choice that was saved for other files never overrules what this one shows.
        if chosen and marks in ({chosen}, set(), set(_FORMS)):
            return cls(chosen, typed=False)
        sizes = [abs(float(amount.certain)) for amount in column if amount.certain]
        return cls(next(iter(marks)) if len(marks) == 1 else None, typed, max(sizes, default=0))

    def read(self, amount: Amount) -> str:
        """The number with a decimal point and its digits kept."""
        number = amount.certain or self._settled(amount)
        size = abs(float(number))
        if size > _LARGEST or 0 < size < _SMALLEST:
            raise Fault(_ABSURD, text=quoted(amount.text))
        return number

    def _settled(self, amount: Amount) -> str:
        written = "." if "." in amount.by_mark["."] else ","
        decimal, whole = amount.by_mark[written], amount.by_mark["," if written == "." else "."]
        if self.mark == written or (written == "." and (self.typed or self.mark is None)):
            return decimal
        in_line = not self.largest or abs(float(whole)) <= _OUT_OF_LINE * self.largest
        if self.mark and not self.typed and in_line:
            return whole
        # A fourth decimal cannot be taken for a group of thousands.
        longer = Text.figure(f"{decimal}0")
        raise Unsettled("decimal_mark", _AMBIGUOUS, text=quoted(amount.text), decimal=longer, whole=whole)


def read_amount(field: Number, text: str) -> Amount:
    """Also takes a designation before its number, as in `DN 50` or `Cv 73`."""
    designation = _DESIGNATIONS.get(field.quantity)
    found = designation.fullmatch(tidy(text)) if designation else None
    amount = amount_of(found[2] if found else text)
    if amount is None:
        raise Fault(NOT_A_NUMBER, text=quoted(text))
    if found and found[1].lower() == "cv":
        return replace(amount, unit=f"Cv{amount.unit}")
    return amount
