"""`valvelims log FILE [METHOD]`."""

import argparse
import sys
from dataclasses import asdict, replace
from typing import Any

import numpy as np

from lims.cli.answering import add_output_options, content_of, declared, pairs, print_json, refusing
from lims.cli.choosing import add_choices, chosen
from lims.cli.printing import sections, table
from lims.readings.choices import Choices
from lims.readings.columns import accepted_columns, lacking
from lims.readings.faults import quoted
from lims.readings.logs.examining import proposed
from lims.readings.logs.lifts import FROM_TRACE, lift_readings, takes_lifts
from lims.readings.logs.log import MOST_LOG_BYTES, Channel, Log
from lims.readings.logs.reading import read_log
from lims.readings.logs.steady import TOLERANCE, averaged, steady_stretches
from lims.readings.logs.stretches import Stretch
from lims.readings.observed import Observed
from lims.readings.writing.lists import exported
from lims.standards.errors import InputError, Problem
from lims.standards.fields import Number
from lims.standards.method import Method
from lims.standards.text import Text, localised

_WORDS = {
    "samples": Text("samples", "个采样点", "échantillons"),
    "channels": Text("Channels", "通道", "Voies"),
    "least": Text("least", "最小", "minimum"),
    "greatest": Text("greatest", "最大", "maximum"),
    "stretches": Text("Stretches", "区段", "Plages"),
    "from": Text("from", "起", "de"),
    "to": Text("to", "止", "à"),
    "notes": Text("Notes", "说明", "Notes"),
}
_NONE = Text(
    "No stretch was found. Give each with --stretch, or widen --tolerance.",
    "未找到区段。请用 --stretch 逐个指定，或放宽 --tolerance。",
    "Aucune plage n’a été trouvée. Donnez-les avec --stretch, ou élargissez --tolerance.",
)
_MISCOUNTED = Text(
    "{text} must be one value, or one for each of the {count} stretches, parted by semicolons.",
    "{text}应为一个值，或用分号分隔的 {count} 个值（每个区段一个）。",
    "{text} doit être une valeur, ou une pour chacune des {count} plages, séparées par des points-virgules.",
)
_NOT_IN_TRACE = Text(
    "A trace does not show it. Give it with --cell {name}=VALUE.",
    "曲线中没有该项。请用 --cell {name}=VALUE 给出。",
    "Le tracé ne le montre pas. Donnez-le avec --cell {name}=VALEUR.",
)
_NEEDS_METHOD = Text("--csv needs a METHOD.", "--csv 需要给出 METHOD。", "--csv demande une METHOD.")


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="LVM, TDMS or a logger's CSV; - for standard input")
    parser.add_argument("method", nargs="?", metavar="METHOD", help="turn the stretches into its readings")
    parser.add_argument(
        "--stretch", action="append", default=[], metavar="START:END", help="in place of those proposed"
    )
    parser.add_argument(
        "--cell", action="append", default=[], metavar="NAME=A;B", help="a column that was not logged"
    )
    parser.add_argument("--tolerance", type=float, default=TOLERANCE, help="of a steady level, in ±%%")
    parser.add_argument("--shortest", type=float, default=0, help="of a proposed stretch, in seconds")
    parser.add_argument("--csv", action="store_true", help="print the readings, for `valvelims reduce`")
    add_output_options(parser)
    add_choices(parser)


@refusing
def run(options: argparse.Namespace) -> None:
    method, choices = declared(options.method, Method) if options.method else None, chosen(options)
    if options.csv and not method:
        raise InputError(Problem(_NEEDS_METHOD))
    log = read_log(options.file, content_of(options.file, MOST_LOG_BYTES), choices)
    stretches = _stretches(log, method, choices, options)
    observed, averages = None, []
    if method and not stretches:
        raise InputError(Problem(_NONE, file=log.file))
    if method and takes_lifts(method):
        _require_cells(method, stretches)
        observed = lift_readings(method, log, stretches, choices)
    elif method:
        found = averaged(method, log, stretches, choices)
        observed, averages = (
            found.observed,
            [{n: asdict(x) for n, x in row.items()} for row in found.averages],
        )
    record = {
        "samples": len(log.time),
        "duration": float(log.time[-1]),
        "time_unit": log.time_unit,
        "channels": [_described(channel) for channel in log.channels],
        "notes": log.notes,
        "stretches": [stretch.as_record() for stretch in stretches],
        "readings": observed.as_record() if observed else None,
        "averages": averages,
    }
    if options.csv and method and observed:
        _print_csv(method, observed)
    elif options.json:
        print_json(record, options.language)
    else:
        print(_text(localised(record, options.language), localised(_WORDS, options.language)))


def _stretches(
    log: Log, method: Method | None, choices: Choices, options: argparse.Namespace
) -> list[Stretch]:
    if options.stretch:
        ends = (dict(zip(("start", "end"), text.split(":", 1), strict=False)) for text in options.stretch)
        stretches = [Stretch.from_record(each) for each in ends]
    elif method:
        stretches = proposed(method, log, choices, tolerance=options.tolerance, shortest=options.shortest)
    else:
        stretches = steady_stretches(log, tolerance=options.tolerance, shortest=options.shortest)
    for name, text in pairs("--cell", options.cell).items():
        cells = text.split(";") if ";" in text else [text] * len(stretches)
        if len(cells) != len(stretches):
            raise InputError(
                Problem(_MISCOUNTED.format(text=quoted(text), count=len(stretches)), column=name)
            )
        stretches = [replace(s, cells={**s.cells, name: c}) for s, c in zip(stretches, cells, strict=True)]
    return stretches


def _require_cells(method: Method, stretches: list[Stretch]) -> None:
    if absent := lacking(method.columns, {*FROM_TRACE, *stretches[0].cells}):
        raise InputError(*(Problem(_NOT_IN_TRACE.format(name=name), column=name) for name in absent))


def _described(channel: Channel) -> dict[str, Any]:
    sound = channel.values[np.isfinite(channel.values)]
    least, greatest = (float(sound.min()), float(sound.max())) if len(sound) else (None, None)
    return {"header": channel.header, "least": least, "greatest": greatest}


def _headers(units: dict[str, str]) -> list[str]:
    return [f"{name} [{unit}]" if unit else name for name, unit in units.items()]


def _print_csv(method: Method, observed: Observed) -> None:
    numbers = {name for name, column in accepted_columns(method).items() if isinstance(column, Number)}
    rows = ([float(x) if x and name in numbers else x for name, x in row.items()] for row in observed.rows)
    sys.stdout.buffer.writelines(exported("csv", _headers(observed.units), rows))


def _text(record: dict[str, Any], words: dict[str, str]) -> str:
    channels = [["", "", words["least"], words["greatest"]]]
    for position, each in enumerate(record["channels"], 1):
        ends = ["–" if each[end] is None else f"{each[end]:g}" for end in ("least", "greatest")]
        channels.append([f"#{position}", each["header"], *ends])
    readings = record["readings"] or {"units": {}, "rows": [{}] * len(record["stretches"])}
    averages = record["averages"] or [{}] * len(record["stretches"])
    rows = [[words["from"], words["to"], *_headers(readings["units"]), *["n"] * bool(record["averages"])]]
    for stretch, cells, found in zip(record["stretches"], readings["rows"], averages, strict=True):
        shown = [f"{x} ± {found[name]['scatter']:.2g}" if name in found else x for name, x in cells.items()]
        count = [str(min(each["count"] for each in found.values()))] if found else []
        rows.append([f"{stretch['start']:.10g}", f"{stretch['end']:.10g}", *shown, *count])
    parts = {
        words["channels"]: table(channels, right=[2, 3]),
        words["stretches"]: table(rows, right=range(len(rows[0]))) if rows[1:] else [],
        words["notes"]: table([[note] for note in record["notes"]]),
    }
    duration = f", {record['duration']:g} s" if record["time_unit"] else ""
    return sections(f"{record['samples']} {words['samples']}{duration}", parts)
