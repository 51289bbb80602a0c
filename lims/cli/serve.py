import argparse
import io
import os
import signal
import sys
from contextlib import suppress

from lims.launcher.errors import LaunchError
from lims.launcher.server import serve


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--demo", action="store_true", help="a fictional laboratory, in a folder of its own")
    parser.add_argument(
        "--port", type=_port, default=8000, metavar="N", help="default 8000; 0 takes a free one"
    )
    parser.add_argument(
        "--host", default="127.0.0.1", metavar="H", help="default 127.0.0.1, this machine only"
    )
    parser.add_argument("--no-browser", action="store_true", help="do not open the browser")
    parser.add_argument(
        "--workers",
        type=_count,
        default=_cores(),
        metavar="N",
        help="the most that print at once; default one a core, up to 4; 0 serves pages alone",
    )


def run(options: argparse.Namespace) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(line_buffering=True)  # a pipe or a log file would hold the address back
    for name in ("SIGINT", "SIGTERM", "SIGBREAK"):
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), signal.default_int_handler)
    try:
        with suppress(KeyboardInterrupt):
            serve(
                host=options.host,
                port=options.port,
                demo=options.demo,
                browser=not options.no_browser,
                workers=options.workers,
            )
    except LaunchError as error:
        print(error, file=sys.stderr)
        return 2
    print("Stopped.")
    return 0


def _cores() -> int:
    """No more than SQLite's one writer can keep up with."""
    return min(len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1, 4)


def _count(text: str) -> int:
    if not text.isdecimal() or int(text) > 64:
        raise argparse.ArgumentTypeError("give a number from 0 to 64")
    return int(text)


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise argparse.ArgumentTypeError("give a number from 0 to 65535")
    return int(text)
