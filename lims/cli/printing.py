"""Results as tables for a terminal."""

import unicodedata
from collections.abc import Sequence
from typing import Any

from lims.standards.checks import typeset
from lims.standards.text import Text, localised

_WORDS = {
    "pass": Text("pass", "合格", "conforme"),
    "fail": Text("FAIL", "不合格", "NON CONFORME"),
    "invalid": Text("INVALID", "试验无效", "NON VALABLE"),
    "deviation": Text("deviation", "偏离", "écart"),
    "measured": Text("measured", "已测定", "mesuré"),
    "values": Text("Values", "结果", "Valeurs"),
    "checks": Text("Checks", "判定", "Vérifications"),
    "points": Text("Points", "各点数据", "Points"),
    "notes": Text("Notes", "说明", "Notes"),
    "interpretations": Text("How the standard was read", "对标准的解读", "Lecture de la norme"),
    "verdict": Text("Verdict: ", "结论：", "Verdict : "),
    "unused": Text("Columns not used: ", "未使用的列：", "Colonnes non utilisées : "),
}


def table(rows: Sequence[Sequence[str]], right: Sequence[int] = ()) -> list[str]:
    """Indented lines of aligned cells. The columns in `right` are set flush right."""
    widths = [max(map(_width, column)) for column in zip(*rows, strict=True)]
    lines = []
    for row in rows:
        gaps = [" " * (width - _width(cell)) for cell, width in zip(row, widths, strict=True)]
        cells = [gaps[i] + cell if i in right else cell + gaps[i] for i, cell in enumerate(row)]
        lines.append(f"  {'  '.join(cells)}".rstrip())
    return lines


def sections(heading: str, parts: dict[str, list[str]]) -> str:
    return "\n\n".join([heading, *("\n".join([title, *lines]) for title, lines in parts.items() if lines)])


def result_text(record: dict[str, Any], language: str) -> str:
    words, result = localised(_WORDS, language), localised(record, language)
    values = [
        [value["label"], name, _figure(value["reported"], language), typeset(value["unit"])]
        for name, value in result["values"].items()
    ]
    notes = list(result["notes"])
    if result.get("unused_columns"):
        notes.append(words["unused"] + ", ".join(result["unused_columns"]))
    parts = {
        "points": _points(result["table"], language),
        "values": table(values, right=[2]),
        "checks": table([[c["clause"], words[c["status"]], c["message"]] for c in result["checks"]]),
        "interpretations": table([[each["clause"], each["decision"]] for each in result["interpretations"]]),
        "notes": table([[note] for note in notes]),
    }
    heading = f"{result['title']} ({result['standard']}, {result['method']})"
    body = sections(heading, {words[name]: lines for name, lines in parts.items()})
    return f"{body}\n\n{words['verdict']}{words[result['verdict']]}"


def _points(points: dict[str, Any], language: str) -> list[str]:
    columns = points["columns"]
    if not columns:
        return []
    header = [[column["label"] for column in columns], [typeset(column["unit"]) for column in columns]]
    rows = [[_figure(cell, language) for cell in row] for row in points["rows"]]
    return table([*filter(any, header), *rows], right=range(len(columns)))


def _figure(cell: str, language: str) -> str:
    return cell if any(letter.isalpha() for letter in cell) else localised(Text.figure(cell), language)


def _width(text: str) -> int:
    """A Chinese character takes two columns."""
    return sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in text)
