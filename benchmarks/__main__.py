"""Measure Valve LIMS beside its baselines, on servers that are started on loopback and stopped again."""

import argparse
import json
import os
import signal
import sys
import tempfile
from collections.abc import Callable
from dataclasses import asdict, fields, replace
from pathlib import Path
from typing import NamedTuple

from benchmarks import batches, crowd, reading
from benchmarks.client import BenchError
from benchmarks.session import FULL, QUICK, Figure, Session, Sizes, say


class Line(NamedTuple):
    measure: Callable[[Session], Figure]
    unit: str
    target: float
    is_quick: bool = True


LINES = {
    "pages": Line(reading.pages, "s", 5),
    "growth": Line(reading.growth, "s", 1.5),
    "verdict": Line(reading.verdict, "s", 50),
    "batch": Line(batches.batch, "s", 0.8),
    "workers": Line(batches.workers, "s", 0.6),
    "changed": Line(reading.changed, "s", 5, is_quick=False),
    "memory": Line(batches.memory, "MB", 1.1, is_quick=False),
    "idle": Line(reading.idle, "MB", 1, is_quick=False),
    "crowd": Line(crowd.crowd, "requests", 0, is_quick=False),
}


def main() -> int:
    options = _options()
    chosen = {each.name: size for each in fields(Sizes) if (size := getattr(options, each.name))}
    sizes = replace(QUICK if options.quick else FULL, **chosen)
    names = options.names or [name for name, line in LINES.items() if line.is_quick or not options.quick]
    say(", ".join(f"{name} {size}" for name, size in asdict(sizes).items()))
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that the servers are stopped
    figures = {}
    with tempfile.TemporaryDirectory(prefix="valvelims-bench-") as folder:
        session = Session(Path(folder), sizes)
        for name in names:
            try:
                figures[name] = LINES[name].measure(session)
            except BenchError as error:
                say(f"{name}: {error}")
                return 1
            say(f"Measured {name}. The machine's load is {os.getloadavg()[0]:.1f}.")
    print(_as_json(figures) if options.json else _as_table(figures))
    return 0


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"only these of: {', '.join(LINES)}")
    parser.add_argument("--quick", action="store_true", help="smaller sizes, and the first five lines")
    parser.add_argument("--json", action="store_true", help="print each line's ours, baseline and ratio")
    for name, full in asdict(FULL).items():
        parser.add_argument(f"--{name}", type=int, metavar="N", help=f"{full}; quick, {getattr(QUICK, name)}")
    options = parser.parse_args()
    if unknown := [name for name in options.names if name not in LINES]:
        parser.error(f"there is no line {unknown[0]}; choose from {', '.join(LINES)}")
    for name, least in {"specimens": 10_000, "valves": 1, "samples": 2, "users": 1, "seconds": 5}.items():
        if (size := getattr(options, name)) is not None and size < least:
            parser.error(f"--{name} must be {least} or more")
    return options


def _as_json(figures: dict[str, Figure]) -> str:
    return json.dumps(
        {name: asdict(each) | {"ratio": each.ratio} for name, each in figures.items()}, indent=2
    )


def _as_table(figures: dict[str, Figure]) -> str:
    rows = [f"{'':<9}{'ours':>10}{'baseline':>10}{'':<10}{'ratio':>7}{'target':>8}"]
    for name, each in figures.items():
        line = LINES[name]
        met = "met" if each.ratio <= line.target else "missed"
        beside = f"{each.ours:10.4g}{each.baseline:10.4g} {line.unit:<9}"
        rows.append(f"{name:<9}{beside}{each.ratio:7.2f}{line.target:8}  {met}")
    return "\n".join(rows)


if __name__ == "__main__":
    sys.exit(main())
