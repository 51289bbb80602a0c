"""Dates as people write them. Only the dates around it can say which month 03/04/2026 is in."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date

from lims.readings.faults import Fault, Unsettled, listed, quoted
from lims.readings.notation.spelling import folded
from lims.standards.text import Text

_NOT_A_DATE = Text(
    "{text} is not a date. Write it as 2026-04-03, the year first.",
    "{text}不是日期。请写作 2026-04-03 的形式。",
    "{text} n’est pas une date. Écrivez-la comme 2026-04-03, l’année en premier.",
)
_AMBIGUOUS = Text(
    "{text} is ambiguous ({dates}). Write the year first and in full, or choose the order of dates.",
    "{text}含义不明（{dates}）。请先写四位年份，或指定日期顺序。",
    "{text} est ambigu ({dates}). Écrivez d’abord l’année en entier, ou choisissez l’ordre des dates.",
)
_MONTHS = {
    name: number
    for number, names in enumerate(
        (
            "january jan janvier janv",
            "february feb fevrier fevr fev",
            "march mar mars",
            "april apr avril avr",
            "may mai",
            "june jun juin",
            "july jul juillet juil",
            "august aug aout",
            "september sep sept septembre",
            "october oct octobre",
            "november nov novembre",
            "december dec decembre",
        ),
        1,
    )
    for name in names.split()
}
_ORDERS = ("dmy", "mdy", "ymd")
_LONGEST = 60
_YEARS = range(1900, 2200)
_TIME = re.compile(r"[ t,]+(?:[上下]午 ?)?[0-9]{1,2}[:h][0-9]{2}[0-9:.,]* ?(?:[ap]m|z|[+-][0-9:]{2,5})?$")
_DECORATION = re.compile(
    r"(?<=[0-9])(?:st|nd|rd|th|er)\b|\b(?:le|of|the|(?:mon|tues|wednes|thurs|fri|satur|sun)day"
    r"|(?:lun|mar|mercre|jeu|vendre|same)di|dimanche)\b|(?:星期|周)."
)
_CHINESE = re.compile(r"(.+)年(.+)月(.+?)[日号]?")
_CHINESE_DIGITS = str.maketrans("〇零○一二三四五六七八九", "000123456789")
_COMPACT = re.compile(r"([0-9]{4})([0-9]{2})([0-9]{2})")


def orders_in(texts: Iterable[str], chosen: str = "") -> set[str]:
    """The orders that suit all these dates. A choice decides only between those, or where none does."""
    orders = set(_ORDERS)
    for text in texts:
        orders &= set(_by_order(text) or _ORDERS)
    return {chosen} if chosen and (chosen in orders or not orders) else orders


def read_date(text: str, orders: Iterable[str] = ()) -> date:
    found = _by_order(text)
    if not found:
        raise Fault(_NOT_A_DATE, text=quoted(text))
    dates = {found[order] for order in orders if order in found} or set(found.values())
    if len(dates) > 1:
        raise Unsettled("date_order", _AMBIGUOUS, text=quoted(text), dates=listed(map(str, sorted(dates))))
    return dates.pop()


def is_date(text: str) -> bool:
    return bool(_by_order(text))


def _by_order(text: str) -> dict[str, date]:
    """What the text means under each order. One that names its month or starts with its year suits all."""
    if len(text) > _LONGEST:
        return {}
    words = _DECORATION.sub("", _TIME.sub("", folded(text))).strip(" ,.")
    if whole := _CHINESE.fullmatch(words.replace(" ", "")) or _COMPACT.fullmatch(words):
        return _for_all(_date(*map(_arabic, whole.groups())))
    parts = re.findall(r"[0-9]+|[^ 0-9/.,-]+", words)
    if len(parts) != 3:
        return {}
    if named := next((part for part in parts if part in _MONTHS), None):
        first, last = (part for index, part in enumerate(parts) if index != parts.index(named))
        year, day = (first, last) if len(first) == 4 else (last, first)
        return _for_all(_date(year, str(_MONTHS[named]), day))
    if len(parts[0]) == 4:
        return _for_all(_date(*parts))
    found = {order: _date(*(parts[order.index(part)] for part in "ymd")) for order in _ORDERS}
    return {order: day for order, day in found.items() if day}


def _for_all(day: date | None) -> dict[str, date]:
    return dict.fromkeys(_ORDERS, day) if day else {}


def _arabic(number: str) -> str:
    tens, ten, ones = number.translate(_CHINESE_DIGITS).partition("十")
    return f"{tens or 1}{ones or 0}" if ten else tens


def _date(year: str, month: str, day: str) -> date | None:
    with suppress(ValueError):
        if len(year) in (2, 4) and len(month) <= 2 and len(day) <= 2:
            # Two digits are read as POSIX reads them.
            number = int(year) if len(year) == 4 else int(year) + (2000 if int(year) < 69 else 1900)
            return date(number, int(month), int(day)) if number in _YEARS else None
    return None
