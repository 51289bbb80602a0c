"""Table A.1: the items, and which kind of test takes each for each kind of product."""

from dataclasses import dataclass

from lims.standards.control_valve import FL
from lims.standards.gb10869 import air_chamber, characteristic, flow, leakage, noise, packing, shell, table_1
from lims.standards.gb10869.inspection import SUBJECT
from lims.standards.programme import Item
from lims.standards.text import Text

SCOPES = ("modulating", "on-off", "actuator", "body")


@dataclass(frozen=True)
class Row:
    item: Item
    # By scope: F for the factory test, T for the type test, t for a type test that our copy does not mark.
    marks: tuple[str, str, str, str]

    def mark(self, scope: str) -> str:
        return self.marks[SCOPES.index(scope)]

    def applies(self, scope: str, is_type_test: bool) -> bool:
        return ("T" if is_type_test else "F") in self.mark(scope).upper()


def _item(
    number: str, key: str, title: Text, clause: str, test: str, topic: str = "", needs: tuple[str, ...] = ()
) -> Item:
    method = f"gb10869.{test}"
    return Item(
        key=key, number=number, title=title, clause=clause, test=test, method=method, topic=topic, needs=needs
    )


def _positioning(number: str, row: table_1.Row, test: str) -> Item:
    return _item(number, row.topic, row.title, "5.2", test, row.topic)


def _inspection(number: str, subject: str) -> Item:
    return Item(
        key=subject,
        number=number,
        title=SUBJECT.options[subject].label,
        clause="7.2",
        test=subject,
        method="gb10869.inspection",
        parameters={"subject": subject},
    )


_CURVE = ("characteristic", "rangeability", "declared_kv")

ROWS = (
    Row(_positioning("1", table_1.BASIC_ERROR, "travel"), ("Ft", "", "Ft", "")),
    Row(_positioning("2", table_1.HYSTERESIS, "travel"), ("Ft", "", "Ft", "")),
    Row(_positioning("3", table_1.DEAD_BAND, "dead-band"), ("Ft", "", "Ft", "")),
    Row(_positioning("4", table_1.TRAVEL_DEVIATION, "travel"), ("Ft", "Ft", "", "")),
    Row(_item("5", "leakage", leakage.DECLARATION.title, "5.5", "leakage"), ("FT", "FT", "", "")),
    Row(_item("6", "packing", packing.DECLARATION.title, "7.4", "packing"), ("FT", "FT", "", "FT")),
    Row(
        _item("7", "air-chamber", air_chamber.DECLARATION.title, "7.5", "air-chamber"), ("FT", "FT", "FT", "")
    ),
    Row(_item("8", "shell", shell.DECLARATION.title, "7.3", "shell"), ("FT", "FT", "", "FT")),
    Row(_inspection("9", "appearance"), ("FT", "FT", "FT", "FT")),
    Row(_item("10", "rated-kv", flow.RATED_KV, "5.3.3", "flow", flow.TOPIC), ("T", "T", "", "T")),
    Row(
        _item("11", "characteristic", characteristic.TITLE, "5.3", "flow", characteristic.TOPIC, _CURVE),
        ("T", "", "", "T"),
    ),
)

# Tests that the standard describes and the table does not call for.
OUTSIDE_THE_TABLE = (
    _inspection("", "materials"),
    _inspection("", "ndt"),
    _item("", "noise", noise.DECLARATION.title, "5.4", "noise"),
    _item("", "fl", FL.label, "D.8", "fl"),
)
