import argparse

from django.core.management import CommandError, call_command

from lims.launcher.commands import explained, open_installation, require_migrated


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE.pdf", help="exits with 1 unless it is an intact document")
    parser.add_argument("--demo", action="store_true", help="use the demo's data folder")


def run(options: argparse.Namespace) -> int:
    def act() -> int:
        open_installation(demo=options.demo)
        require_migrated()
        try:
            call_command("verify_document", "--", options.file)
        except CommandError as error:
            print(f"NOT VERIFIED. {error}")
            return 1
        return 0

    return explained(act)
