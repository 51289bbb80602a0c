import argparse
import sys

from django.core.management import execute_from_command_line

from lims import data_dir
from lims.launcher import folder
from lims.launcher.errors import LaunchError


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--demo", action="store_true", help="use the demo's data folder")
    parser.add_argument("arguments", nargs=argparse.REMAINDER, help="as for manage.py; `help` lists them")


def run(options: argparse.Namespace) -> int:
    try:
        folder.use(data_dir.data_dir(demo=options.demo))
    except LaunchError as error:
        print(error, file=sys.stderr)
        return 2
    execute_from_command_line(["valvelims manage", *options.arguments])
    return 0
