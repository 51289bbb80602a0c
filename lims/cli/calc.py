"""`valvelims calc NAME`."""

import argparse

from lims.cli.answering import add_options, declared, print_result, refusing, settings
from lims.readings.reduction import calculate
from lims.standards.method import Calculation


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "name", metavar="NAME", help="such as gb10869.rated-flow; `valvelims methods` lists them"
    )
    add_options(parser)


@refusing
def run(options: argparse.Namespace) -> None:
    calculation = declared(options.name, Calculation)
    print_result(calculate(calculation, settings(options, calculation)), options)
