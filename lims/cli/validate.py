"""`valvelims validate`."""

import argparse
import json
import sys
from datetime import datetime
from pathlib import Path

from lims.standards.text import LANGUAGES, Text, speaking
from lims.validation.outcome import validate
from lims.validation.report import conclusion, page

_DIFFERS = Text("Differs: {name}", "不一致：{name}", "Diffère : {name}")
_WRITTEN = Text("The report is in {path}.", "报告已写入 {path}。", "Le rapport est dans {path}.")
_NOT_WRITTEN = Text(
    "{path}: The report cannot be written ({cause}).",
    "{path}：无法写入报告（{cause}）。",
    "{path} : le rapport ne peut pas être écrit ({cause}).",
)


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--output", type=Path, metavar="FILE", help="the HTML report; validation-DATE-TIME.html by default"
    )
    parser.add_argument("--json", action="store_true", help="print JSON, and write a report only to --output")
    parser.add_argument("--language", choices=LANGUAGES, default="en", help="of the report and messages")


def run(options: argparse.Namespace) -> int:
    with speaking(options.language):
        return _validate(options)


def _validate(options: argparse.Namespace) -> int:
    outcome = validate()
    if options.json:
        print(json.dumps(outcome, ensure_ascii=False, indent=2))
    else:
        print(*(_DIFFERS.format(name=name) for name in outcome["disagreeing"]), conclusion(outcome), sep="\n")
    if options.output or not options.json:
        path = options.output or Path(
            f"validation-{datetime.fromisoformat(outcome['date']):%Y%m%d-%H%M%S}.html"
        )
        try:
            path.write_text(page(outcome), encoding="utf-8")
        except OSError as error:
            print(_NOT_WRITTEN.format(path=str(path), cause=str(error.strerror)), file=sys.stderr)
            return 2
        if not options.json:
            print(_WRITTEN.format(path=str(path)))
    return 0 if outcome["agrees"] else 1
