"""Results as tables for a terminal."""

import unicodedata
from collections.abc import Sequence
from typing import Any

from lims.standards.checks import typeset
from lims.standards.record import ordered_values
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
    "near": Text("! near limit", "! 接近限值", "! près de la limite"),
    "corrections": Text("Corrections", "修正", "Corrections"),
    "row": Text("Row", "行", "Ligne"),
    "observed": Text("observed", "观测值", "observé"),
    "correction": Text("correction", "修正值", "correction"),
    "corrected": Text("corrected", "修正后", "corrigé"),
    "budgets": Text(
        "Uncertainty budgets (standard uncertainty, share of the variance)",
        "不确定度分量（标准不确定度、方差占比）",
        "Bilans d’incertitude (incertitude-type, part de la variance)",
    ),
    "combined": Text("Combined", "合成", "Composée"),
    "rule": Text("Decision rule", "判定规则", "Règle de décision"),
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
    values, uncertainty = ordered_values(result), result.get("uncertainty", {})
    notes = list(result["notes"])
    if uncertainty.get("evaluated"):
        notes.append(uncertainty["statement"])
    if result.get("unused_columns"):
        notes.append(words["unused"] + ", ".join(result["unused_columns"]))
    judged = any(check.get("uncertainty") for check in result["checks"])
    rule = result.get("decision_rule")
    parts = {
        "corrections": _corrections(result.get("corrections", []), words, language),
        "points": _points(result["table"], language),
        "values": table([_value(name, value, language) for name, value in values.items()], right=[2]),
        "budgets": _budgets(values, words, language) if uncertainty.get("evaluated") else [],
        "checks": table([_check(check, words) for check in result["checks"]]),
        "rule": table([[rule["statement"]]]) if rule and (judged or rule["name"] != "simple") else [],
        "interpretations": table([[each["clause"], each["decision"]] for each in result["interpretations"]]),
        "notes": table([[note] for note in notes]),
    }
    heading = f"{result['title']} ({result['standard']}, {result['method']})"
    body = sections(heading, {words[name]: lines for name, lines in parts.items()})
    return f"{body}\n\n{words['verdict']}{words[result['verdict']]}"


def _value(name: str, value: dict[str, Any], language: str) -> list[str]:
    figure = _figure(value.get("stated", value["reported"]), language)
    return [value["label"], name, figure, typeset(value["unit"])]


def _check(check: dict[str, Any], words: dict[str, str]) -> list[str]:
    mark = f"  {words['near']}: {check['stated']}" if check["near_limit"] else ""
    return [check["clause"], words[check["status"]], check["message"] + mark]


def _budgets(values: dict[str, dict[str, Any]], words: dict[str, str], language: str) -> list[str]:
    rows = []
    for name, value in values.items():
        if not value["budget"]:
            continue
        for place, line in enumerate(value["budget"]):
            share = f"{line['share']:.0f} %" if line["given"] else ""
            size = _figure(line["reported"], language)
            rows.append(["" if place else name, line["source"], line["distribution"], size, share])
        factor = "k = " + _figure(f"{value['coverage_factor']:.2f}", language)
        rows.append(
            ["", words["combined"], factor, _figure(value["reported_standard_uncertainty"], language), ""]
        )
    return table(rows, right=[3, 4])


def _corrections(columns: list[dict[str, Any]], words: dict[str, str], language: str) -> list[str]:
    lines, names = [], ("observed", "correction", "corrected")
    for column in columns:
        rows = [
            [str(row["row"]), *(_figure(row[name] or "—", language) for name in names)]
            for row in column["rows"]
        ]
        lines.append(f"  {column['label']} [{typeset(column['unit'])}], {column['instrument']}")
        lines += table([[words[name] for name in ("row", *names)], *rows], right=range(4))
    return lines


def _points(points: dict[str, Any], language: str) -> list[str]:
    columns = points["columns"]
    if not columns:
        return []
    header = [[column["label"] for column in columns], [typeset(column["unit"]) for column in columns]]
    rows = [[_figure(cell, language) for cell in row] for row in points.get("stated_rows", points["rows"])]
    return table([*filter(any, header), *rows], right=range(len(columns)))


def _figure(cell: str, language: str) -> str:
    return cell if any(letter.isalpha() for letter in cell) else localised(Text.figure(cell), language)


def _width(text: str) -> int:
    """A Chinese character takes two columns."""
    return sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in text)
