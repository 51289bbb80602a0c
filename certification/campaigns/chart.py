"""A programme's chart over a whole range, with the state of each of its cells."""

from collections.abc import Sequence
from typing import Any

from certification.campaigns.models import Campaign
from certification.campaigns.progress import Cell, ValveProgress


def charted(campaign: Campaign, valves: Sequence[ValveProgress]) -> dict[str, Any] | None:
    """Each place is None where the range has no such valve, and otherwise a list of cells."""
    if campaign.chart is None:
        return None
    cells: dict[str, list[Cell]] = {}
    for cell in (cell for valve in valves for cell in valve.cells):
        cells.setdefault(cell.item.copy_of or cell.item.key, []).append(cell)
    rows = [
        (
            label,
            [None if keys is None else [c for key in keys for c in cells.get(key, [])] for keys in places],
        )
        for label, places in campaign.chart["rows"]
    ]
    return {**campaign.chart, "rows": rows}
