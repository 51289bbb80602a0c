"""Two results of one test, side by side."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

from lims.standards import registry
from lims.standards.record import ordered_values
from lims.standards.text import LANGUAGES, localised

Record = Mapping[str, Any]
Pair = tuple[Record | None, Record | None]


def compared(old: Record, new: Record | None) -> dict[str, Any]:
    """Only the figures that move are listed. Without `new`, nothing is known."""
    about = {"title": old["title"], "old_verdict": old["verdict"], "new_verdict": new and new["verdict"]}
    if new is None:
        return about | {"changes": False, "figures": [], "table": None}
    # A valve that had failed one requirement may now fail another.
    changes = old["verdict"] != new["verdict"] or _failures(old) != _failures(new) or _is_overrated(old, new)
    checks = [_check_line(*pair) for pair in _paired(old, new) if _state(pair[0]) != _state(pair[1])]
    # A value that a check judges is shown once, beside its limit.
    judged = [_gist(line) for line in checks]
    values = [line for line in _value_lines(old, new) if _gist(line) not in judged]
    return about | {"changes": changes, "figures": values + checks, "table": _table(old, new)}


def _table(old: Record, new: Record) -> dict[str, Any] | None:
    """The points, with `old → new` in each cell that moves. None if no cell does."""
    before, after = old["table"], new["table"]
    if before["rows"] == after["rows"]:
        return None
    if before["columns"] != after["columns"] or len(before["rows"]) != len(after["rows"]):
        return {"columns": after["columns"], "rows": after["rows"]}
    rows = zip(before["rows"], after["rows"], strict=True)
    return {"columns": after["columns"], "rows": [list(map(_cell, *pair)) for pair in rows]}


def _cell(old: Any, new: Any) -> Any:
    if old == new:
        return old
    return {each: f"{localised(old, each) or '—'} → {localised(new, each) or '—'}" for each in LANGUAGES}


def _gist(line: Record) -> tuple[object, ...]:
    return line["subject"]["en"], *(side and side["value"] for side in (line["old"], line["new"]))


def _failures(record: Record) -> set[tuple[str, str]]:
    return {(check["clause"], check["topic"]) for check in record["checks"] if check["status"] == "fail"}


def _is_overrated(old: Record, new: Record) -> bool:
    combination = registry.combinations().get(old["method"])
    name = combination.rating if combination else ""
    if name not in old["values"].keys() & new["values"].keys():
        return False
    return new["values"][name]["value"] < old["values"][name]["value"]


def _value_lines(old: Record, new: Record) -> Iterator[dict[str, Any]]:
    for name, value in (ordered_values(new) | ordered_values(old)).items():
        before, after = (record["values"].get(name, {}) for record in (old, new))
        if before.get("value") != after.get("value"):
            about = {"subject": value["label"], "unit": value["unit"], "clause": ""}
            yield about | {"old": _value_side(before), "new": _value_side(after)}


def _value_side(value: Record) -> dict[str, Any] | None:
    return {"found": value.get("stated") or value["reported"], "value": value["value"]} if value else None


def _paired(old: Record, new: Record) -> list[Pair]:
    """By subject; else by rule, since the reading that stands for a series may now be another."""
    before, after = ([*record["checks"], *record["conditions_met"]] for record in (old, new))
    partners: dict[int, Record] = {}
    keys: tuple[Callable[[Record], object], ...] = (
        lambda check: (check["clause"], check["subject"]["en"]),
        lambda check: (check["clause"], check["topic"], check["unit"], check["low"], check["high"]),
    )
    for key in keys:
        for index, check in enumerate(before):
            match = next((other for other in after if key(other) == key(check)), None)
            if index not in partners and match is not None:
                partners[index] = match
                after.remove(match)
    return [*((check, partners.get(i)) for i, check in enumerate(before)), *((None, each) for each in after)]


def _state(check: Record | None) -> tuple[object, ...] | None:
    return tuple(check[name] for name in ("status", "value", "low", "high", "near_limit")) if check else None


def _check_line(old: Record | None, new: Record | None) -> dict[str, Any]:
    either = old or new or {}
    about = {"subject": either["subject"], "unit": "", "clause": either["clause"]}
    return about | {"old": _check_side(old), "new": _check_side(new)}


def _check_side(check: Record | None) -> dict[str, Any] | None:
    if check is None:
        return None
    kept = {name: check[name] for name in ("subject", "value", "limit", "status", "near_limit")}
    return kept | {"found": check.get("stated") or check["found"]}
