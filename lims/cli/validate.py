"""`valvelims validate`."""

import argparse
import json
import sys
from datetime import datetime
from pathlib import Path

from lims.validation.outcome import validate
from lims.validation.report import conclusion, page


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--output", type=Path, metavar="FILE", help="the HTML report; validation-DATE-TIME.html by default"
    )
    parser.add_argument("--json", action="store_true", help="print JSON, and write a report only to --output")


def run(options: argparse.Namespace) -> int:
    outcome = validate()
    if options.json:
        print(json.dumps(outcome, ensure_ascii=False, indent=2))
    else:
        print(*(f"Differs: {name}" for name in outcome["disagreeing"]), conclusion(outcome), sep="\n")
    if options.output or not options.json:
        path = options.output or Path(
            f"validation-{datetime.fromisoformat(outcome['date']):%Y%m%d-%H%M%S}.html"
        )
        try:
            path.write_text(page(outcome), encoding="utf-8")
        except OSError as error:
            print(f"{path}: The report cannot be written ({error.strerror}).", file=sys.stderr)
            return 2
        if not options.json:
            print(f"The report is in {path}.")
    return 0 if outcome["agrees"] else 1
