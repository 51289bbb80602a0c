"""The options that settle how a file is read."""

import argparse
from dataclasses import replace

from lims.cli.answering import pairs, saved_choices
from lims.readings.choices import OFFERED, Choices

_SINGLE = ("sheet", "header_row", *OFFERED)


def add_choices(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("what the file leaves open")
    group.add_argument("--sheet", help="of a workbook, or the group of a TDMS file")
    group.add_argument("--header-row", type=int, metavar="N", help="counted from 1; 0 if there is none")
    group.add_argument(
        "--column", action="append", default=[], metavar="NAME=HEADER", help='such as q=FT101, or "q=#3"'
    )
    group.add_argument("--unit", action="append", default=[], metavar="NAME=UNIT", help="such as q=L/min")
    group.add_argument("--datum", choices=OFFERED["datum"], help="of pressures that do not say")
    group.add_argument("--decimal-mark", choices=OFFERED["decimal_mark"], metavar="MARK", help=". or ,")
    group.add_argument("--date-order", choices=OFFERED["date_order"])
    group.add_argument("--encoding", choices=OFFERED["encoding"], metavar="NAME", help="such as cp1251")
    group.add_argument("--choices", metavar="FILE", help="saved choices as JSON; other options go over them")


def chosen(options: argparse.Namespace) -> Choices:
    saved = saved_choices(options.choices)
    return replace(
        saved,
        columns={**saved.columns, **pairs("--column", options.column)},
        units={**saved.units, **pairs("--unit", options.unit)},
        **{name: value for name in _SINGLE if (value := getattr(options, name)) is not None},
    )
