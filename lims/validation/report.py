"""The validation record as one HTML page, in the reader's language, that needs no other file."""

import datetime
import re
from collections.abc import Iterable, Mapping
from html import escape
from typing import Any

from lims.standards.checks import typeset
from lims.standards.text import Text, active_language
from lims.validation import phrases as say

_STYLE = """
body { font: 10pt/1.4 system-ui, sans-serif; color: #1b2430; max-width: 72em; margin: 2em auto;
  padding: 0 1em }
h1 { font-size: 1.7em } h2 { margin-top: 1.8em; font-size: 1.2em; break-after: avoid }
table { border-collapse: collapse; width: 100%; table-layout: fixed }
th, td { text-align: left; vertical-align: top; padding: .2em .5em; overflow-wrap: anywhere }
thead th { background: #eef1f5; box-sizing: border-box }
tbody { border-bottom: 1px solid #c9d0d9; break-inside: avoid }
.summary tbody { break-inside: auto } .wide { width: 29% } .narrow { width: 11% } .name { width: 18% }
.facts th { width: 14em } .signing td { height: 3em; border: 1px solid #c9d0d9 }
.yes { color: #17663a } .no { color: #b3261e; font-weight: bold }
.verdict { font-size: 1.2em; font-weight: bold; padding: .6em; border: 2px solid }
td p { margin: 0; color: #48525f } summary { color: #48525f; cursor: pointer } pre { white-space: pre-wrap }
a { color: inherit }
@page { margin: 15mm;
  @bottom-right { font: 8pt sans-serif; content: counter(page) " / " counter(pages) } }
@media print { body { font-size: 8pt } details { display: none } }
"""
_TERM = re.compile(r"\b(?:{})(?=$|[,:])".format("|".join(say.TERMS)))


def page(outcome: Mapping[str, Any]) -> str:
    day, _, time = outcome["date"].partition("T")
    facts: dict[Text | str, str] = {
        say.VERSION: outcome["version"],
        say.CODE: outcome["code"],
        say.PLATFORM: outcome["platform"],
        "Python": outcome["python"],
        "CoolProp": outcome["coolprop"],
        say.DATE: f"{Text.day(datetime.date.fromisoformat(day))} {time}",
    }
    listed = "".join(f"<tr><th>{name}</th><td>{escape(text)}</td></tr>" for name, text in facts.items())
    signing = _head((say.LABORATORY, ""), (say.REVIEWER, ""), (say.DATE, ""), (say.SIGNATURE, ""))
    return "\n".join(
        [
            f'<!doctype html><html lang="{active_language()}"><head><meta charset="utf-8">',
            f"<title>{say.TITLE}</title><style>{_STYLE}</style></head><body><h1>{say.TITLE}</h1>",
            f'<p class="verdict {"yes" if outcome["agrees"] else "no"}">{conclusion(outcome)}</p>',
            *(f'<p class="no">✗ {escape(name)}</p>' for name in outcome["disagreeing"]),
            f'<table class="facts">{listed}</table><p>{say.SCOPE}</p>',
            f'<table class="signing">{signing}<tr>{"<td></td>" * 4}</tr></table>',
            _summary(outcome["subjects"]),
            *map(_subject, outcome["subjects"]),
            f"<p>{say.END}</p></body></html>\n",
        ]
    )


def conclusion(outcome: Mapping[str, Any]) -> Text:
    if outcome["agrees"]:
        return say.ALL_AGREE.format(cases=outcome["cases"])
    if count := len(outcome["disagreeing"]):
        return say.SOME_DIFFER.format(count=count, cases=outcome["cases"])
    untried = ", ".join(each["name"] for each in outcome["subjects"] if not each["cases"])
    return say.UNTRIED.format(names=untried)


def _head(*columns: tuple[Text, str]) -> str:
    """Each column's label and class."""
    cells = "".join(f'<th class="{width}">{label}</th>' for label, width in columns)
    return f"<thead><tr>{cells}</tr></thead>"


def _summary(subjects: Iterable[Mapping[str, Any]]) -> str:
    rows = "".join(
        f'<tr><td><a href="#{each["name"]}">{each["name"]}</a></td><td>{escape(each["title"])}</td>'
        f"<td>{escape(each['standard'])}</td><td>{len(each['cases'])}</td>{_mark(each['agrees'])}</tr>"
        for each in subjects
    )
    head = _head(
        (say.NAME, ""),
        (say.SUBJECT, "wide"),
        (say.STANDARD, ""),
        (say.CASES, "narrow"),
        (say.RESULT, "narrow"),
    )
    return f'<h2>{say.SUMMARY}</h2><table class="summary">{head}<tbody>{rows}</tbody></table>'


def _subject(subject: Mapping[str, Any]) -> str:
    name, cases = subject["name"], "".join(map(_case, subject["cases"]))
    heading = say.HEADING.format(title=escape(subject["title"]), name=name, version=subject["version"])
    head = _head(
        (say.CASE, "wide"),
        (say.COMPARED, "name"),
        (say.EXPECTED, ""),
        (say.FOUND, ""),
        (say.TOLERANCE, "narrow"),
        (say.RESULT, "narrow"),
    )
    return f'<h2 id="{name}">{heading}</h2><table>{head}{cases}</table>'


def _case(case: Mapping[str, Any]) -> str:
    first, *others = map(_comparison, case["comparisons"])
    inputs = "\n\n".join(
        "\n".join([each["name"], *map("=".join, each["parameters"].items()), each["readings"]]).strip()
        for each in case["inputs"]
    )
    about = (
        f'<td rowspan="{1 + len(others)}"><b>{escape(case["title"])}</b><p>{escape(case["origin"])}</p>'
        f"<details><summary>{say.INPUT}</summary><pre>{escape(inputs)}</pre></details></td>"
    )
    return f"<tbody><tr>{about}{first}</tr>{''.join(f'<tr>{row}</tr>' for row in others)}</tbody>\n"


def _comparison(each: Mapping[str, Any]) -> str:
    tolerance = str(say.EXACT) if each["tolerance"] is None else f"{100 * each['tolerance']:g} %"
    cells = (
        str(say.TERMS.get(each["what"], each["what"])),
        _shown(each["expected"], each["unit"]),
        _shown(each["found"], each["unit"]),
        tolerance,
    )
    return "".join(f"<td>{escape(cell)}</td>" for cell in cells) + _mark(each["agrees"])


def _shown(figure: float | str | None, unit: str) -> str:
    if figure is None:
        return str(say.MISSING)
    if isinstance(figure, str):
        return _TERM.sub(lambda term: str(say.TERMS[term[0]]), figure)
    return f"{round(figure, 12) + 0:.8g} {typeset(unit)}".strip()


def _mark(agrees: bool) -> str:
    return f'<td class="yes">✓ {say.AGREES}</td>' if agrees else f'<td class="no">✗ {say.DIFFERS}</td>'
