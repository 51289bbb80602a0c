"""The `valvelims` command. Each subcommand is a module with `configure(parser)` and `run(options)`."""

import argparse
import importlib
import io
import sys
from collections.abc import Sequence

COMMANDS = {
    "serve": "start the laboratory: web server and worker",
    "reduce": "reduce a file of readings to values, checks and a verdict",
    "calc": "work out a calculation from its parameters",
    "log": "find a log's steady stretches or lifts, and turn them into readings",
    "methods": "list the methods and calculations, or describe one",
    "validate": "try the reference cases on this copy, and write a validation report",
    "token": "print a new API token for a user",
    "verify": "check that a PDF is an intact document of this installation",
    "audit": "check the audit trail and every stored file",
    "backup": "copy the database, files and keys into one file",
    "restore": "fill an empty data folder from a backup",
    "manage": "run a Django management command",
}


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = sys.argv[1:] if arguments is None else list(arguments)
    _write_utf8()
    parser = argparse.ArgumentParser(prog="valvelims", description="Valve LIMS")
    subparsers = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, summary in COMMANDS.items():
        subparser = subparsers.add_parser(name, help=summary, description=summary)
        # Only the command that was asked for is imported, so `reduce` never waits for Django.
        if arguments[:1] == [name]:
            command = importlib.import_module(f"lims.cli.{name}")
            command.configure(subparser)
            subparser.set_defaults(run=command.run)
    options = parser.parse_args(arguments)
    return options.run(options)


def _write_utf8() -> None:
    """A pipe on Windows defaults to a code page that lacks most of the units and all of the Chinese."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
