"""`valvelims methods [NAME]`."""

import argparse
from pathlib import Path
from typing import Any, Literal

from lims.cli.answering import add_options, declared, print_json, refusing, settings
from lims.cli.printing import sections, table
from lims.readings.columns import accepted_columns
from lims.readings.notation.options import options_of
from lims.readings.parameters.given import accepted_parameters, read_parameters
from lims.readings.units.names import units_for
from lims.readings.writing.blank_sheets import blank_sheet
from lims.standards import registry
from lims.standards.errors import InputError, Problem
from lims.standards.fields import Field
from lims.standards.method import Declaration, Method
from lims.standards.text import Text, localised, speaking

_WORDS = {
    "reduce": Text(
        "Methods (valvelims reduce)", "试验方法（valvelims reduce）", "Méthodes (valvelims reduce)"
    ),
    "calc": Text("Calculations (valvelims calc)", "计算（valvelims calc）", "Calculs (valvelims calc)"),
    "columns": Text("Columns", "列", "Colonnes"),
    "parameters": Text("Parameters", "参数", "Paramètres"),
    "values": Text("Values", "结果", "Valeurs"),
    "required": Text("required", "必填", "requis"),
}
_SHEET_USAGE = Text(
    "--sheet needs a method's name, and a file that ends in .xlsx or .csv.",
    "--sheet 需要方法名称，且文件名须以 .xlsx 或 .csv 结尾。",
    "--sheet demande le nom d’une méthode et un fichier en .xlsx ou .csv.",
)
_EXISTS = Text(
    "The file exists and may hold readings. Remove it or choose another name.",
    "文件已存在，可能含有读数。请删除它或换一个文件名。",
    "Le fichier existe et peut contenir des relevés. Supprimez-le ou choisissez un autre nom.",
)
_CANNOT_WRITE = Text(
    "The file cannot be written ({reason}).",
    "无法写入文件（{reason}）。",
    "Le fichier ne peut pas être écrit ({reason}).",
)
_KINDS: dict[str, Literal["csv", "xlsx"]] = {".csv": "csv", ".xlsx": "xlsx"}
_UNITS_SHOWN = 4


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("name", nargs="?", metavar="NAME", help="the method or calculation to describe")
    parser.add_argument("--sheet", type=Path, metavar="FILE", help="write its blank sheet, as .xlsx or .csv")
    add_options(parser)


@refusing
def run(options: argparse.Namespace) -> None:
    if options.sheet:
        _write_sheet(options)
        return
    found = [declared(options.name, Declaration)] if options.name else registry.declarations()
    described = localised([_described(declaration) for declaration in found], options.language)
    words = localised(_WORDS, options.language)
    if options.json:
        print_json(described[0] if options.name else described, options.language)
    else:
        print(_description(described[0], words) if options.name else _listing(described, words))


def _write_sheet(options: argparse.Namespace) -> None:
    kind = _KINDS.get(options.sheet.suffix.lower())
    if not (options.name and kind):
        raise InputError(Problem(_SHEET_USAGE))
    method = declared(options.name, Method)
    given = settings(options, method)
    read_parameters(accepted_parameters(method), given, partial=True)
    with speaking(options.language):
        content = blank_sheet(method, given, kind)
    try:
        with options.sheet.open("xb") as file:
            file.write(content)
    except OSError as error:
        exists = isinstance(error, FileExistsError)
        message = _EXISTS if exists else _CANNOT_WRITE.format(reason=str(error.strerror))
        raise InputError(Problem(message, file=str(options.sheet))) from None


def _described(declaration: Declaration) -> dict[str, Any]:
    columns = accepted_columns(declaration) if isinstance(declaration, Method) else {}
    return {
        "name": declaration.name,
        "command": "reduce" if isinstance(declaration, Method) else "calc",
        "title": declaration.title,
        "summary": declaration.summary,
        "standard": declaration.standard.edition,
        "clauses": list(declaration.clauses),
        "columns": [_field(field) for field in columns.values()],
        "parameters": [_field(field) for field in accepted_parameters(declaration).values()],
        "values": [{"name": n, "label": o.label, "unit": o.unit} for n, o in declaration.values.items()],
    }


def _field(field: Field) -> dict[str, Any]:
    return {
        "name": field.name,
        "label": field.label,
        "required": field.required,
        "default": field.default,
        "units": units_for(field),
        "options": list(options_of(field)),
        "help": field.help,
    }


def _listing(described: list[dict[str, Any]], words: dict[str, str]) -> str:
    parts = {
        words[command]: table(
            [[each["name"], each["title"]] for each in described if each["command"] == command]
        )
        for command in ("reduce", "calc")
    }
    return sections("", parts).lstrip()


def _description(described: dict[str, Any], words: dict[str, str]) -> str:
    heading = "{name}: {title} ({standard}, {at})\n{summary}".format(
        **described, at=", ".join(described["clauses"])
    )
    parts = {
        words[part]: table([_field_row(field, words) for field in described[part]])
        for part in ("columns", "parameters")
    }
    parts[words["values"]] = table([list(value.values()) for value in described["values"]])
    return sections(heading, parts)


def _field_row(field: dict[str, Any], words: dict[str, str]) -> list[str]:
    units = field["units"][:_UNITS_SHOWN] + ["…"] * (len(field["units"]) > _UNITS_SHOWN)
    default = field["default"]
    if isinstance(default, bool):
        default = "yes" if default else "no"
    need = words["required"] if field["required"] else "" if default in (None, "") else f"= {default}"
    return [field["name"], field["label"], need, ", ".join(units or field["options"]) or field["help"] or ""]
