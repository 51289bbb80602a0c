"""What `reduce`, `calc`, `log` and `methods` share: their options, their output and their refusals."""

import argparse
import json
import sys
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any, TypeVar

from lims.cli.printing import result_text
from lims.readings.choices import NO_CHOICES, Choices
from lims.readings.faults import Question, listed, quoted, suggestion
from lims.readings.files.table import MOST_BYTES
from lims.readings.intake import observe_table
from lims.readings.parameters.curve_files import curve_from_file
from lims.readings.parameters.tabular import rows_text
from lims.standards import registry
from lims.standards.errors import InputError, Problem
from lims.standards.fields import Curve, Field, Rows, fields_of
from lims.standards.method import Declaration, Method
from lims.standards.text import LANGUAGES, Text, localised

_REFUSED = 2
_NOT_A_SETTING = Text(
    "{option} needs NAME=VALUE, not {text}.",
    "{option} 的格式应为 NAME=VALUE，而不是{text}。",
    "{option} attend NOM=VALEUR, et non {text}.",
)
_SET_TWICE = Text(
    "It is set twice, to {first} and to {second}.",
    "重复设置为{first}和{second}。",
    "Il est défini deux fois, à {first} et à {second}.",
)
_UNKNOWN = Text(
    "There is no method or calculation {name}. {hint}",
    "没有名为{name}的方法或计算。{hint}",
    "Il n’y a ni méthode ni calcul {name}. {hint}",
)
_IS_A_METHOD = Text(
    "{name} needs readings: use valvelims reduce {name} FILE.",
    "{name} 需要读数：请用 valvelims reduce {name} FILE。",
    "{name} demande des relevés : utilisez valvelims reduce {name} FICHIER.",
)
_IS_A_CALCULATION = Text(
    "{name} takes no readings: use valvelims calc {name}.",
    "{name} 不需要读数：请用 valvelims calc {name}。",
    "{name} ne prend pas de relevés : utilisez valvelims calc {name}.",
)
_CANNOT_OPEN = Text(
    "The file cannot be opened ({reason}).",
    "无法打开文件（{reason}）。",
    "Le fichier ne peut pas être ouvert ({reason}).",
)
_NOT_JSON = Text("It is not JSON.", "不是 JSON 格式。", "Ce n’est pas du JSON.")
_NOT_FROM_A_FILE = Text(
    "It has choices, but is not set with @FILE.",
    "该参数指定了读取方式，但未用 @FILE 设置。",
    "Il a des choix de lecture, mais n’est pas défini par @FICHIER.",
)
_SETTLED_BY = Text(
    "If the file is right, settle this with {options}.",
    "如文件无误，可用 {options} 指定。",
    "Si le fichier est juste, précisez avec {options}.",
)

Kind = TypeVar("Kind", bound=Declaration)


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help='a parameter with its unit, such as "rated_travel=40 mm"; or NAME=@FILE; repeat it for each',
    )
    parser.add_argument(
        "--choices-for",
        action="append",
        default=[],
        metavar="NAME=FILE",
        help="choices as JSON, for reading the file of --set NAME=@FILE",
    )
    add_output_options(parser)


def add_output_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print JSON instead of tables")
    parser.add_argument("--language", choices=LANGUAGES, default="en", help="of labels and messages")


def refusing(command: Callable[[argparse.Namespace], None]) -> Callable[[argparse.Namespace], int]:
    """Give a command its exit status, and print its `InputError` as one line for each problem."""

    @wraps(command)
    def run(options: argparse.Namespace) -> int:
        try:
            command(options)
        except InputError as error:
            for problem in error.problems:
                print(localised(problem.described, options.language), file=sys.stderr)
            choices = dict.fromkeys(each.choice for each in error.problems if isinstance(each, Question))
            if choices and hasattr(options, "choices") and not any(each.parameter for each in error.problems):
                flags = listed(f"--{choice.removesuffix('s').replace('_', '-')}" for choice in choices)
                print(localised(_SETTLED_BY.format(options=flags), options.language), file=sys.stderr)
            return _REFUSED
        return 0

    return run


def declared(name: str, kind: type[Kind]) -> Kind:
    found = registry.find(name)
    if isinstance(found, kind):
        return found
    if found is None:
        hint = suggestion(name, (each.name for each in registry.declarations()))
        raise InputError(Problem(_UNKNOWN.format(name=quoted(name), hint=hint)))
    raise InputError(
        Problem((_IS_A_METHOD if isinstance(found, Method) else _IS_A_CALCULATION).format(name=name))
    )


def content_of(name: str, limit: int) -> bytes:
    """One byte past the limit is enough for the reader to refuse it."""
    if name == "-":
        return sys.stdin.buffer.read(limit + 1)
    try:
        with Path(name).open("rb") as file:
            return file.read(limit + 1)
    except OSError as error:
        raise InputError(Problem(_CANNOT_OPEN.format(reason=str(error.strerror)), file=name)) from None


def settings(options: argparse.Namespace, declaration: Declaration) -> dict[str, str]:
    given, choices = pairs("--set", options.set), pairs("--choices-for", options.choices_for)
    for name, field in declaration.parameter_fields.items():
        if isinstance(field, Rows | Curve) and given.get(name, "").startswith("@"):
            given[name] = _from_file(field, given[name][1:], given, saved_choices(choices.pop(name, "")))
    if choices:
        raise InputError(*(Problem(_NOT_FROM_A_FILE, parameter=name) for name in choices))
    return given


def saved_choices(file: str | None) -> Choices:
    try:
        return Choices.from_record(json.loads(content_of(file, MOST_BYTES))) if file else NO_CHOICES
    except (ValueError, RecursionError):
        raise InputError(Problem(_NOT_JSON, file=file)) from None


def _from_file(field: Field, file: str, given: dict[str, str], choices: Choices) -> str:
    content = content_of(file, MOST_BYTES)
    if not isinstance(field, Rows):
        return curve_from_file(file, content, given.get("rated_travel", ""), given.get("size", ""), choices)
    observed = observe_table(fields_of(field.row), content, file, choices)
    # Blank rows keep the others at the file's own numbers, for later messages.
    rows = dict(zip(observed.row_numbers, observed.rows, strict=True))
    return rows_text(field, observed.units, [rows.get(number, {}) for number in range(1, max(rows) + 1)])


def pairs(option: str, written: list[str]) -> dict[str, str]:
    given: dict[str, str] = {}
    problems = []
    for setting in written:
        name, equals, value = (part.strip() for part in setting.partition("="))
        if not (name and equals):
            problems.append(Problem(_NOT_A_SETTING.format(option=option, text=quoted(setting))))
        elif given.setdefault(name, value) != value:
            message = _SET_TWICE.format(first=quoted(given[name]), second=quoted(value))
            problems.append(Problem(message, parameter=name))
    if problems:
        raise InputError(*problems)
    return given


def print_json(record: Any, language: str) -> None:
    print(json.dumps(localised(record, language), ensure_ascii=False, indent=2))


def print_result(record: dict[str, Any], options: argparse.Namespace) -> None:
    if options.json:
        print_json(record, options.language)
    else:
        print(result_text(record, options.language))
