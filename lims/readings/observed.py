"""Readings as they were written down, which is the form in which they are kept."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import Any


@dataclass(frozen=True)
class Observed:
    units: dict[str, str]  # every column present, by symbol; empty where it has no unit
    rows: list[dict[str, str]]  # numbers with a decimal point, choices by key, "yes" or "no", or empty
    row_numbers: list[int]  # as the user's file or grid shows them
    file: str = ""
    unused: list[str] = field(default_factory=list)  # headers that name no column of the method

    def as_record(self) -> dict[str, Any]:
        return asdict(self)

    @classmethod
    def from_record(cls, record: Mapping[str, Any]) -> "Observed":
        return cls(**record)
