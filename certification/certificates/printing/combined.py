"""What the runs come to together, as sections of a report."""

from dataclasses import dataclass
from typing import Any

from certification.certificates.content import Content
from certification.certificates.printing.grids import Grid, grid
from certification.certificates.printing.pictures import Pictures
from certification.certificates.printing.summary import Remark, notes_on
from certification.certificates.printing.uncertainty import Value, values_of


@dataclass(frozen=True)
class Combined:
    record: dict[str, Any]
    values: list[Value]
    points: Grid | None
    plots: list[str]
    remarks: list[Remark]

    @property
    def is_data_sheet(self) -> bool:
        return bool(self.record["method"].endswith(".data-sheet"))


def combined(content: Content, pictures: Pictures) -> list[Combined]:
    is_of_one = len(content["tested"]) == 1
    return [
        Combined(
            record,
            values_of(record),
            grid(_without("sample", record["table"]) if is_of_one else record["table"], fold=False),
            pictures.plots.get(record["method"], []),
            notes_on(record),
        )
        for record in content["combined"]
    ]


def _without(name: str, table: dict[str, Any]) -> dict[str, Any]:
    kept = [place for place, column in enumerate(table["columns"]) if column["name"] != name]
    return {
        "columns": [table["columns"][place] for place in kept],
        "rows": [[row[place] for place in kept] for row in table.get("stated_rows", table["rows"])],
    }
