import argparse
from pathlib import Path

from lims import data_dir
from lims.cli.audit import report
from lims.launcher.commands import explained
from lims.launcher.restoring import restore_into


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="made by `valvelims backup`")
    parser.add_argument("--demo", action="store_true", help="use the demo's data folder")


def run(options: argparse.Namespace) -> int:
    def act() -> int:
        path = data_dir.data_dir(demo=options.demo)
        manifest = restore_into(path, options.file)
        print(f"Restored the backup of {manifest['made_at']} to {path}.")
        return report()

    return explained(act)
