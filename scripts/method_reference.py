"""Writes docs/methods.md from the declarations: `python scripts/method_reference.py`."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path

from lims.readings.columns import accepted_columns
from lims.readings.notation.options import options_of
from lims.readings.parameters.given import accepted_parameters
from lims.standards import registry
from lims.standards.fields import Field, Number, Quantity
from lims.standards.method import Calculation, Declaration, Interpretation, Method, Standard
from lims.standards.physics.fluids import FLUIDS

PAGE = Path(__file__).parent.parent / "docs" / "methods.md"

_INTRODUCTION = """# Method reference

This page is generated from the declarations by `python scripts/method_reference.py`.

Run a method with `valvelims reduce NAME FILE --set NAME=VALUE`, and a calculation with `valvelims calc
NAME`. [examples/](../examples/README.md) has files and commands. A campaign works out the combinations
from its runs. A number may come in any [unit of its kind](files.md); the tables give the one that the
method works in. Names in bold are always required, and some inputs need others too. Limits are inclusive
and apply to unrounded values.

The standards were read from scanned copies. Each standard's part ends with its readings: what was
decided where the text is damaged or silent, and why. A result names those that it depends on."""
_DATUM = {Quantity.ABSOLUTE_PRESSURE: " abs", Quantity.FLUID_PRESSURE: " abs", Quantity.GAUGE_PRESSURE: " g"}


def reference() -> str:
    by_standard: dict[Standard, list[Declaration]] = {}
    for each in [*registry.declarations(), *registry.combinations().values()]:
        by_standard.setdefault(each.standard, []).append(each)
    contents = [
        (standard.edition, ", ".join(f"[{_short(d)}](#{d.name.replace('.', '')})" for d in own))
        for standard, own in by_standard.items()
    ]
    parts = [_INTRODUCTION, _table(("Standard", "Names"), contents)]
    parts.append(f"The named fluids are {_coded(FLUIDS)}.")
    for standard, own in by_standard.items():
        parts.append(f"## {standard.edition}: {standard.title.en}")
        parts += [part for each in own for part in _declaration(each)]
        parts += _readings(standard, own)
    return "\n\n".join(parts) + "\n"


def _declaration(each: Declaration) -> Iterator[str]:
    kind = (
        "Method"
        if isinstance(each, Method)
        else "Calculation"
        if isinstance(each, Calculation)
        else "Combination"
    )
    yield f"### {each.name}"
    yield f"**{each.title.en}.** {each.summary.en}"
    yield f"{kind}, version {each.version}. Clauses: {', '.join(each.clauses)}."
    if isinstance(each, Method):
        yield _fields("Column", accepted_columns(each))
    if kind != "Combination":
        yield _fields("Parameter", accepted_parameters(each))
    if each.values:
        yield _table(
            ("Value", "Is", "Unit"), ((f"`{n}`", o.label.en, o.unit) for n, o in each.values.items())
        )


def _fields(heading: str, fields: Mapping[str, Field]) -> str:
    rows = (
        (
            f"**`{name}`**" if field.required else f"`{name}`",
            f"{field.label.en}. {field.help.en}" if field.help else field.label.en,
            _takes(field),
        )
        for name, field in fields.items()
    )
    return _table((heading, "Is", "Takes"), rows)


def _takes(field: Field) -> str:
    options = list(options_of(field))
    if isinstance(field, Number):
        takes = field.unit + _DATUM.get(field.quantity, "") or "a number"
    elif len(named := FLUIDS.keys() & options) > len(FLUIDS) / 2:
        takes = ", ".join(["a named fluid", *(f"`{name}`" for name in options if name not in named)])
    else:
        takes = _coded(options) or "text"
    default = ("yes" if field.default else "no") if isinstance(field.default, bool) else field.default
    return takes if default in (None, "", ()) else f"{takes}; {default} by default"


def _readings(standard: Standard, own: Sequence[Declaration]) -> list[str]:
    users: dict[Interpretation, list[str]] = {}
    for each in own:
        for reading in dict.fromkeys(each.interpretations):
            users.setdefault(reading, []).append(f"`{_short(each)}`")
    if programme := registry.programmes().get(standard.name):
        for reading in programme.interpretations:
            users.setdefault(reading, []).append("the plan")
    rows = [
        (each.clause, each.decision.en, each.reason.en, ", ".join(users[each]))
        for each in sorted(users, key=_clause_order)
    ]
    return (
        [f"### Readings of {standard.edition}", _table(("Clause", "Reading", "Reason", "Used by"), rows)]
        if rows
        else []
    )


def _clause_order(reading: Interpretation) -> str:
    return re.sub(r"\d+", lambda number: number[0].zfill(3), reading.clause)


def _short(declaration: Declaration) -> str:
    return declaration.name.partition(".")[2]


def _coded(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = (header, ["---"] * len(header), *rows)
    return "\n".join("| " + " | ".join(cell.replace("|", "\\|") for cell in line) + " |" for line in lines)


if __name__ == "__main__":
    PAGE.write_text(reference(), encoding="utf-8")
