"""The validation record as one HTML page that needs no other file."""

from collections.abc import Iterable, Mapping
from html import escape
from typing import Any

from lims.standards.checks import typeset

_STYLE = """
body { font: 10pt/1.4 system-ui, sans-serif; color: #1b2430; max-width: 72em; margin: 2em auto }
h1 { font-size: 1.7em } h2 { margin-top: 1.8em; font-size: 1.2em; break-after: avoid }
table { border-collapse: collapse; width: 100%; table-layout: fixed }
th, td { text-align: left; vertical-align: top; padding: .2em .5em; overflow-wrap: anywhere }
thead th { background: #eef1f5 } tbody { border-bottom: 1px solid #c9d0d9; break-inside: avoid }
.summary tbody { break-inside: auto } .wide { width: 36% } .narrow { width: 9% } .name { width: 16% }
.facts th { width: 14em } .signing td { height: 3em; border: 1px solid #c9d0d9 }
.yes { color: #17663a } .no { color: #b3261e; font-weight: bold }
.verdict { font-size: 1.2em; padding: .6em; border: 2px solid }
td p { margin: 0; color: #48525f } summary { color: #48525f; cursor: pointer } pre { white-space: pre-wrap }
a { color: inherit }
@page { margin: 15mm;
  @bottom-right { font: 8pt sans-serif; content: counter(page) " / " counter(pages) } }
@media print { body { font-size: 8pt } details { display: none } }
"""
_SCOPE = (
    "Each case is read and reduced by the same code as a laboratory’s own files. Its expected values come "
    "from a standard’s tables, a published example, or working that does not use that code, as its origin "
    "says. Readings are simulated. Tolerances are relative. The report covers calculations and verdicts for "
    "these cases only: not instruments, records, permissions or documents."
)


def page(outcome: Mapping[str, Any]) -> str:
    facts = {
        "Valve LIMS version": outcome["version"],
        "SHA-256 of the calculating code": outcome["code"],
        "Platform": outcome["platform"],
        "Python": outcome["python"],
        "CoolProp": outcome["coolprop"],
        "Date": outcome["date"].replace("T", " "),
    }
    listed = "".join(f"<tr><th>{name}</th><td>{escape(text)}</td></tr>" for name, text in facts.items())
    return "\n".join(
        [
            '<!doctype html><html lang="en"><head><meta charset="utf-8">',
            f"<title>Valve LIMS validation report</title><style>{_STYLE}</style></head><body>",
            "<h1>Valve LIMS: software validation report</h1>",
            f'<p class="verdict {"yes" if outcome["agrees"] else "no"}">{conclusion(outcome)}</p>',
            *(f'<p class="no">✗ {escape(name)}</p>' for name in outcome["disagreeing"]),
            f'<table class="facts">{listed}</table><p>{_SCOPE}</p>',
            '<table class="signing"><thead><tr><th>Laboratory</th><th>Reviewed by</th><th>Date</th>',
            f"<th>Signature</th></tr></thead><tr>{'<td></td>' * 4}</tr></table>",
            _summary(outcome["subjects"]),
            *map(_subject, outcome["subjects"]),
            "<p>End of report.</p></body></html>\n",
        ]
    )


def conclusion(outcome: Mapping[str, Any]) -> str:
    if outcome["agrees"]:
        return f"All {outcome['cases']} reference cases agree."
    if count := len(outcome["disagreeing"]):
        return f"NOT VALIDATED: this copy disagrees with {count} of {outcome['cases']} reference cases."
    untried = ", ".join(each["name"] for each in outcome["subjects"] if not each["cases"])
    return f"NOT VALIDATED: there is no reference case for {untried}."


def _summary(subjects: Iterable[Mapping[str, Any]]) -> str:
    rows = "".join(
        f'<tr><td><a href="#{each["name"]}">{each["name"]}</a></td><td>{escape(each["title"])}</td>'
        f"<td>{escape(each['standard'])}</td><td>{len(each['cases'])}</td>{_mark(each['agrees'])}</tr>"
        for each in subjects
    )
    return (
        '<h2>Summary</h2><table class="summary"><thead><tr><th>Name</th><th>Title</th><th>Standard</th>'
        f'<th class="narrow">Cases</th><th '
        f'class="narrow">Result</th></tr></thead><tbody>{rows}</tbody></table>'
    )


def _subject(subject: Mapping[str, Any]) -> str:
    name, cases = subject["name"], "".join(map(_case, subject["cases"]))
    return (
        f'<h2 id="{name}">{escape(subject["title"])} ({name}, version {subject["version"]})</h2>'
        '<table><thead><tr><th class="wide">Case and origin</th><th class="name">Compared</th>'
        '<th>Expected</th><th>Found</th><th class="narrow">Tolerance</th><th class="narrow">Result</th>'
        f"</tr></thead>{cases}</table>"
    )


def _case(case: Mapping[str, Any]) -> str:
    first, *others = map(_comparison, case["comparisons"])
    inputs = "\n\n".join(
        "\n".join([each["name"], *map("=".join, each["parameters"].items()), each["readings"]]).strip()
        for each in case["inputs"]
    )
    about = (
        f'<td rowspan="{1 + len(others)}"><b>{escape(case["title"])}</b><p>{escape(case["origin"])}</p>'
        f"<details><summary>Input</summary><pre>{escape(inputs)}</pre></details></td>"
    )
    return f"<tbody><tr>{about}{first}</tr>{''.join(f'<tr>{row}</tr>' for row in others)}</tbody>\n"


def _comparison(each: Mapping[str, Any]) -> str:
    tolerance = "exact" if each["tolerance"] is None else f"{100 * each['tolerance']:g} %"
    cells = (
        each["what"],
        _shown(each["expected"], each["unit"]),
        _shown(each["found"], each["unit"]),
        tolerance,
    )
    return "".join(f"<td>{escape(cell)}</td>" for cell in cells) + _mark(each["agrees"])


def _shown(figure: float | str | None, unit: str) -> str:
    if figure is None:
        return "missing"
    return figure if isinstance(figure, str) else f"{round(figure, 12) + 0:.8g} {typeset(unit)}".strip()


def _mark(agrees: bool) -> str:
    return '<td class="yes">✓ agrees</td>' if agrees else '<td class="no">✗ differs</td>'
