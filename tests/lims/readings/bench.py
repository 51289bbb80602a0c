"""Small methods for the reader's tests, and short ways to call it."""

import io
from dataclasses import dataclass
from typing import Annotated

import pytest
from openpyxl import Workbook

from lims.readings.choices import NO_CHOICES
from lims.readings.columns import accepted_columns
from lims.readings.intake import observe_table
from lims.standards.checks import Status, within
from lims.standards.columns import DP, LEAK_SEEN, LIQUID_FLOW, P1, T1, TRAVEL
from lims.standards.errors import InputError, Problem
from lims.standards.fields import Choice, Number, Option, Quantity
from lims.standards.method import Method, Output, Result, Standard
from lims.standards.text import Text

NAME = Text("Bench", "试验台", "Banc")
COMMON = {"standard": Standard("bench", "Bench 1", NAME), "title": NAME, "summary": NAME, "clauses": ("1",)}
SIGNAL = Number(Text("Signal", "信号", "Signal"), Quantity.SIGNAL, "%")
DIRECTION = Choice(
    Text("Direction", "方向", "Sens"),
    {"up": Option(Text("Up", "上行", "Montée")), "down": Option(Text("Down", "下行", "Descente"))},
)


@dataclass(frozen=True, kw_only=True)
class NoParameters:
    pass


@dataclass(frozen=True, kw_only=True)
class FlowReading:
    travel: Annotated[float, TRAVEL]
    p1: Annotated[float, P1]
    dp: Annotated[float, DP]
    t1: Annotated[float, T1]
    q: Annotated[float, LIQUID_FLOW]


@dataclass(frozen=True, kw_only=True)
class StrokeReading:
    signal: Annotated[float, SIGNAL]
    direction: Annotated[str, DIRECTION]
    travel: Annotated[float, TRAVEL]
    leak_seen: Annotated[bool | None, LEAK_SEEN] = None

    def __post_init__(self):
        if self.travel > 150:
            raise InputError(Problem(Text.same("Past the stop."), column="travel"))


def _resistance(readings, parameters):
    return Result(values={"resistance": readings[0].dp / readings[0].q})


def _counted(readings, parameters):
    ways = [reading.direction for reading in readings]
    return Result(
        checks=[
            within("1", NAME, ways.count(way), "", low=1, otherwise=Status.INVALID, topic=way)
            for way in ("up", "down")
        ]
    )


FLOW = Method(
    name="bench.flow",
    parameters=NoParameters,
    reading=FlowReading,
    reduce=_resistance,
    values={"resistance": Output(NAME)},
    **COMMON,
)
STROKE = Method(
    name="bench.stroke",
    parameters=NoParameters,
    reading=StrokeReading,
    reduce=_counted,
    suggest_rows=lambda known: [{"signal": str(known.get("rated_travel", 0)), "direction": "up"}],
    **COMMON,
)

HEADER = ["travel [%]", "p1 [kPa abs]", "dp [kPa]", "t1 [°C]", "q [m3/h]"]
UNITS = {"travel": "%", "p1": "kPa abs", "dp": "kPa", "t1": "°C", "q": "m3/h"}
ROW = {"travel": "100", "p1": "479.8", "dp": "40", "t1": "18.5", "q": "38.34"}
NUMBERS = [100, 479.8, 40, 18.5, 38.34]


def csv_of(*lines):
    return "\n".join([",".join(HEADER), *lines])


def workbook(**sheets):
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return book


def saved(book):
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def refusal(function, *arguments):
    with pytest.raises(InputError) as caught:
        function(*arguments)
    return caught.value


def places(error):
    return [(problem.row, problem.column or problem.parameter) for problem in error.problems]


def observe_text(method, text, choices=NO_CHOICES):
    return observe_table(accepted_columns(method), text, "", choices)
