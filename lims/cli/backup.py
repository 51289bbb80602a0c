import argparse
import sys
from pathlib import Path

from lims.launcher.commands import explained, open_installation


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="an earlier backup of this name is replaced")
    parser.add_argument("--demo", action="store_true", help="use the demo's data folder")


def run(options: argparse.Namespace) -> int:
    def act() -> int:
        open_installation(demo=options.demo)
        from django.conf import settings

        from lims.backup.saving import back_up

        warnings = back_up(options.file)
        megabytes = options.file.stat().st_size / 2**20
        print(f"Backed up {settings.DATA_DIR} to {options.file} ({megabytes:.1f} MB).")
        print("It holds the laboratory's keys, unencrypted. Keep it where only you can read it.")
        for warning in warnings:
            print(warning, file=sys.stderr)
        return 1 if warnings else 0

    return explained(act)
