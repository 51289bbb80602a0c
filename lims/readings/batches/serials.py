"""Serial numbers from a typed range or list, or from a sheet."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace

from lims.readings.choices import NO_CHOICES, Choices
from lims.readings.columns import optional
from lims.readings.faults import Fault, quoted
from lims.readings.files.opening import EMPTY, Source
from lims.readings.intake import observe_table
from lims.readings.notation.spelling import tidy
from lims.readings.observed import Observed
from lims.readings.preview import Preview, preview
from lims.standards.errors import InputError, Problem
from lims.standards.fields import Field, Words
from lims.standards.text import Text

MOST_SERIALS = 5000
SERIAL = Words(
    Text("Serial number", "出厂编号", "Numéro de série"),
    aliases=(
        "serial no",
        "s/n",
        "编号",
        "产品编号",
        "序列号",
        "阀门编号",
        "n° de série",
        "no de série",
        "série",
    ),
    name="serial",
)
_NOT_A_RANGE = Text(
    "{first} to {last} is not a range: its ends must differ in one number, and that must rise.",
    "{first}至{last}不是有效范围：两端只能有一处数字不同，且须递增。",
    "De {first} à {last} n’est pas une plage : un seul nombre doit changer, en croissant.",
)
_RANGE_OR_SERIAL = Text(
    "{text} could be a serial or a range. Write a range as {range}, or one serial in quotation marks.",
    "{text}可能是一个编号，也可能是范围。范围请写作 {range}，单个编号请加引号。",
    "{text} peut être un numéro ou une plage. Écrivez la plage {range}, ou le numéro entre guillemets.",
)
_TOO_MANY = Text(
    "There are more than {limit} serial numbers. Split the batch.",
    "编号超过 {limit} 个。请拆分批次。",
    "Il y a plus de {limit} numéros de série. Scindez le lot.",
).format(limit=str(MOST_SERIALS))
_TWICE = Text("{text} is given twice.", "{text}重复。", "{text} figure deux fois.")
_TO = re.compile(r" ?(?:\.{2,3}|[~〜至到]) ?| (?:to|à|-) ")
_NUMBER = re.compile(r"([0-9]{1,18})")


def serials_from_text(text: str) -> list[str]:
    """Serials and ranges such as `A-001..A-500`, parted by commas, semicolons or lines."""
    serials: list[str] = []
    problems = []
    for part in filter(None, map(tidy, re.split(r"[,;，；、\t\r\n]", text))):
        try:
            serials += _expanded(part)
        except Fault as fault:
            problems.append(fault.at())
        if len(serials) > MOST_SERIALS:
            break
    if len(serials) > MOST_SERIALS:
        raise InputError(Problem(_TOO_MANY))
    problems += _twice(map(Listed, serials))
    if problems or not serials:
        raise InputError(*problems or [Problem(EMPTY)])
    return serials


@dataclass(frozen=True)
class Listed:
    serial: str
    row: int | None = None  # of its sheet
    declared: Mapping[str, str] = field(default_factory=dict)  # as text with units


def serial_columns(fields: Mapping[str, Field]) -> dict[str, Field]:
    return {SERIAL.name: SERIAL, **{key: optional(key, each) for key, each in fields.items()}}


def valves_from_file(
    name: str, content: Source, fields: Mapping[str, Field], choices: Choices = NO_CHOICES
) -> tuple[list[Listed], list[Problem]]:
    """The column that is headed as serial numbers, with any of `fields`; and the serials that come twice."""
    return _valves(observe_table(serial_columns(fields), content, name, choices))


def serials_preview(name: str, content: Source, fields: Mapping[str, Field], choices: Choices) -> Preview:
    found = preview(serial_columns(fields), content, name, choices)
    try:
        problems = tuple(_valves(found.observed)[1]) if found.observed else ()
    except InputError as error:
        problems = error.problems
    return replace(found, problems=problems, observed=None) if problems else found


def _valves(observed: Observed) -> tuple[list[Listed], list[Problem]]:
    rows, name = _as_text(observed), observed.file
    if len(rows) > MOST_SERIALS:
        raise InputError(Problem(_TOO_MANY, file=name))
    valves = [Listed(tidy(cells.pop("serial")), number, cells) for number, cells in rows.items()]
    return valves, [replace(problem, file=name) for problem in _twice(valves)]


def _expanded(part: str) -> list[str]:
    if len(part) > 2 and part[0] in '"“«' and part[-1] in '"”»':
        return [part[1:-1].strip()]
    if len(ends := _TO.split(part, maxsplit=1)) == 2:
        return _range(*ends)
    first, dash, last = part[: len(part) // 2], part[len(part) // 2], part[len(part) // 2 + 1 :]
    if dash != "-" or len(first) != len(last) or _NUMBER.sub("0", first) != _NUMBER.sub("0", last):
        return [part]
    if not first.isdecimal():
        return _range(first, last)
    if first < last:
        raise Fault(_RANGE_OR_SERIAL, text=quoted(part), range=f"{first}..{last}")
    return [part]


def _range(first: str, last: str) -> list[str]:
    starts, ends = _NUMBER.split(first), _NUMBER.split(last)
    if last.isdecimal() and len(starts) > 2:  # A-001..500
        ends = [*starts[:-2], last, starts[-1]]
    changed = [index for index, pair in enumerate(zip(starts, ends, strict=False)) if pair[0] != pair[1]]
    at = changed[0] if len(changed) == 1 and len(starts) == len(ends) else 0
    if at % 2 == 0 or int(starts[at]) >= int(ends[at]):
        raise Fault(_NOT_A_RANGE, first=quoted(first), last=quoted(last))
    if int(ends[at]) - int(starts[at]) >= MOST_SERIALS:
        raise Fault(_TOO_MANY)
    before, after, width = "".join(starts[:at]), "".join(starts[at + 1 :]), len(starts[at])
    return [f"{before}{number:0{width}}{after}" for number in range(int(starts[at]), int(ends[at]) + 1)]


def _twice(valves: Iterable[Listed]) -> Iterator[Problem]:
    seen = set()
    for valve in valves:
        if valve.serial.casefold() in seen:
            yield Problem(
                _TWICE.format(text=quoted(valve.serial)),
                row=valve.row,
                column=SERIAL.name if valve.row else None,
            )
        seen.add(valve.serial.casefold())


def _as_text(observed: Observed) -> dict[int, dict[str, str]]:
    """Each row's filled cells as parameter text, such as `16 bar`, by the row's number."""
    return {
        number: {name: f"{text} {observed.units[name]}".strip() for name, text in cells.items() if text}
        for number, cells in zip(observed.row_numbers, observed.rows, strict=True)
    }
