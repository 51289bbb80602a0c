"""`valvelims reduce METHOD FILE`."""

import argparse
import sys
from pathlib import Path

from lims.cli.answering import add_options, declared, print_result, refusing, settings
from lims.readings.metrology.settings import own_parameters
from lims.readings.observe import observe_file
from lims.readings.parameters import accepted_parameters, read_parameters
from lims.readings.reduction import reduce
from lims.readings.table import MOST_BYTES
from lims.standards.errors import InputError, Problem
from lims.standards.method import Method
from lims.standards.text import Text

_CANNOT_OPEN = Text(
    "The file cannot be opened ({reason}).",
    "无法打开文件（{reason}）。",
    "Le fichier ne peut pas être ouvert ({reason}).",
)


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "method", metavar="METHOD", help="such as gb10869.flow; `valvelims methods` lists them"
    )
    parser.add_argument("file", metavar="FILE", help="CSV, text, XLSX, XLS or ODS; - for standard input")
    add_options(parser)


@refusing
def run(options: argparse.Namespace) -> None:
    method, given = declared(options.method, Method), settings(options)
    try:
        observed = observe_file(method, options.file, _content(options.file))
    except InputError as in_file:
        # Say everything that is wrong in one go.
        try:
            read_parameters(accepted_parameters(method), own_parameters(given))
        except InputError as in_parameters:
            raise InputError(*in_parameters.problems, *in_file.problems) from None
        raise
    print_result(reduce(method, observed, given) | {"unused_columns": observed.unused}, options)


def _content(name: str) -> bytes:
    """One byte past the limit is enough for the reader to refuse it."""
    if name == "-":
        return sys.stdin.buffer.read(MOST_BYTES + 1)
    try:
        with Path(name).open("rb") as file:
            return file.read(MOST_BYTES + 1)
    except OSError as error:
        raise InputError(Problem(_CANNOT_OPEN.format(reason=str(error.strerror)), file=name)) from None
