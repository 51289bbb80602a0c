"""`valvelims reduce METHOD FILE`."""

import argparse

from lims.cli.answering import add_options, content_of, declared, print_json, print_result, refusing, settings
from lims.cli.choosing import add_choices, chosen
from lims.cli.printing import sections, table
from lims.readings.columns import accepted_columns
from lims.readings.files.table import MOST_BYTES
from lims.readings.intake import observe_file
from lims.readings.metrology.settings import own_parameters
from lims.readings.parameters.given import accepted_parameters, read_parameters
from lims.readings.preview import Preview, preview
from lims.readings.reduction import reduce
from lims.standards.errors import InputError
from lims.standards.method import Method
from lims.standards.text import Text, localised

_WORDS = {
    "columns": Text("Columns", "列", "Colonnes"),
    "unused": Text("not used", "未使用", "non utilisée"),
    "header": Text("Header in row", "表头所在行", "En-tête à la ligne"),
    "skipped": Text("Rows skipped", "跳过的行", "Lignes ignorées"),
    "problems": Text("Problems", "问题", "Problèmes"),
}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "method", metavar="METHOD", help="such as gb10869.flow; `valvelims methods` lists them"
    )
    parser.add_argument("file", metavar="FILE", help="CSV, text, XLSX, XLS or ODS; - for standard input")
    parser.add_argument("--preview", action="store_true", help="show how the file is read, and stop")
    add_options(parser)
    add_choices(parser)


@refusing
def run(options: argparse.Namespace) -> None:
    method, choices = declared(options.method, Method), chosen(options)
    given = settings(options, method)
    if options.preview:
        content = content_of(options.file, MOST_BYTES)
        _print_preview(preview(accepted_columns(method), content, options.file, choices), options)
        return
    try:
        observed = observe_file(method, options.file, content_of(options.file, MOST_BYTES), choices)
    except InputError as in_file:
        # Say everything that is wrong in one go.
        try:
            read_parameters(accepted_parameters(method), own_parameters(given))
        except InputError as in_parameters:
            raise InputError(*in_parameters.problems, *in_file.problems) from None
        raise
    print_result(reduce(method, observed, given) | {"unused_columns": observed.unused}, options)


def _print_preview(found: Preview, options: argparse.Namespace) -> None:
    if options.json:
        print_json(found.as_record() | {"choices": chosen(options).as_record()}, options.language)
        return
    words = localised(_WORDS, options.language)
    columns = [
        [f"#{c.position}", c.header, c.column or words["unused"], c.unit, "  ".join(c.read or c.written)]
        for c in found.columns
    ]
    parts = {
        words["columns"]: table(columns),
        words["skipped"]: table(
            [[str(number) for number in found.skipped_rows]] if found.skipped_rows else []
        ),
        words["problems"]: table([[localised(each.described, options.language)] for each in found.problems]),
    }
    header = f"{words['header']} {found.header_row}" if found.header_row else ""
    print(sections(", ".join(filter(None, (options.file, found.sheet, header))), parts))
