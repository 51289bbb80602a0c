import argparse
import re
import sys

from lims.launcher.commands import explained, open_installation, require_migrated


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("action", choices=["verify"], help="exits with 1 if it finds damage")
    parser.add_argument("--demo", action="store_true", help="use the demo's data folder")
    parser.add_argument(
        "--head",
        action="append",
        default=[],
        type=_head,
        metavar="POSITION:HASH",
        help="a head from a document or an earlier check, which the chain must still have",
    )


def run(options: argparse.Namespace) -> int:
    def act() -> int:
        open_installation(demo=options.demo)
        require_migrated()
        return report(*options.head)

    return explained(act)


def report(*heads: str) -> int:
    from lims.audit.verifying import verify

    found = verify(*(("The command line", head) for head in heads))
    for warning in found.warnings:
        print(f"Warning: {warning}", file=sys.stderr)
    if found.damage:
        print("DAMAGED.", *found.damage, sep="\n")
        return 1
    print(f"Intact. Audit entries: {found.entries}. Heads matched: {found.anchors}. Files: {found.files}.")
    print(f"Head: {found.head}")
    return 0


def _head(text: str) -> str:
    if not re.fullmatch(r"[0-9]+:[0-9a-f]{64}", text):
        raise argparse.ArgumentTypeError("give a position, a colon and 64 hexadecimal digits")
    return text
