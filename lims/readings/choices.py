"""What a person settles about a file. It is plain JSON, so it can be kept for a bench's next file."""

import re
from collections.abc import Collection, Mapping
from dataclasses import asdict, dataclass, field, fields, replace
from typing import Any

from lims.readings.faults import listed, quoted, suggestion
from lims.readings.notation.spelling import folded
from lims.standards.errors import InputError, Problem
from lims.standards.text import Text

OFFERED = {
    "datum": ("gauge", "absolute"),
    "decimal_mark": (".", ","),
    "date_order": ("dmy", "mdy", "ymd"),
    "encoding": (
        *("utf-8", "utf-16", "gb18030", "big5", "cp932", "cp949", "cp874", "cp850", "mac_roman"),
        *(f"cp{page}" for page in range(1250, 1259)),
    ),
}
_POSITION = re.compile(r"#([1-9][0-9]{0,3})")
_UNIT = re.compile(r" ?[(\[].*")
_UNUSABLE = Text(
    "The choice {name} cannot be {text}.",
    "选项 {name} 不能为{text}。",
    "Le choix {name} ne peut pas valoir {text}.",
)
_NOT_OFFERED = Text(
    "The choice {name} cannot be {text}. Use one of {offered}.",
    "选项 {name} 不能为{text}。可用：{offered}。",
    "Le choix {name} ne peut pas valoir {text}. Utilisez {offered}.",
)
_NO_CHOICE = Text(
    "There is no choice {name}. {hint}", "没有选项{name}。{hint}", "Le choix {name} n’existe pas. {hint}"
)
_NO_COLUMN = Text(
    "There is no such column. {hint}", "没有这一列。{hint}", "Cette colonne n’existe pas. {hint}"
)


@dataclass(frozen=True, kw_only=True)
class Choices:
    """Whatever is left empty is worked out from the file."""

    sheet: str = ""
    header_row: int | None = None  # counted from 1; 0 if there is no header
    # By column: the file's header, unit or not; its position, as `#3`; or nothing to leave it out.
    columns: Mapping[str, str] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)  # by column, where the file gives none
    datum: str = ""  # of pressures that must say gauge or absolute and do not
    decimal_mark: str = ""
    date_order: str = ""
    encoding: str = ""

    def __post_init__(self) -> None:
        problems = [
            Problem(_UNUSABLE.format(name=name, text=quoted(str(value))))
            for name, value in vars(self).items()
            if not _is_well_formed(name, value)
        ]
        problems += [
            Problem(_NOT_OFFERED.format(name=name, text=quoted(value), offered=listed(offered)))
            for name, offered in OFFERED.items()
            if isinstance(value := getattr(self, name), str) and value not in ("", *offered)
        ]
        if problems:
            raise InputError(*problems)

    def as_record(self) -> dict[str, Any]:
        """Only what was chosen."""
        return {name: value for name, value in asdict(self).items() if value not in (None, "", {})}

    @classmethod
    def from_record(cls, record: Any) -> "Choices":
        """From JSON that nobody has checked."""
        if not isinstance(record, Mapping):
            raise InputError(Problem(_UNUSABLE.format(name="JSON", text=quoted(str(record)))))
        known = [each.name for each in fields(cls)]
        if unknown := [str(name) for name in record if name not in known]:
            raise InputError(
                *(Problem(_NO_CHOICE.format(name=quoted(n), hint=suggestion(n, known))) for n in unknown)
            )
        return cls(**record)

    def only_for(self, columns: Collection[str]) -> "Choices":
        """A bench's file may serve several methods, each of which has only some of its columns."""
        return replace(
            self,
            columns={name: header for name, header in self.columns.items() if name in columns},
            units={name: unit for name, unit in self.units.items() if name in columns},
        )

    def overridden(self, others: "Choices") -> "Choices":
        merged = {"columns": {**self.columns, **others.columns}, "units": {**self.units, **others.units}}
        return Choices.from_record(self.as_record() | others.as_record() | merged)

    def position_of(self, column: str, header: list[str]) -> int | None:
        """Where in this row the header that was chosen for the column stands, if it does so once."""
        wanted = folded(self.columns.get(column, ""))
        cells = list(map(folded, header)) if wanted else []
        found = [index for index, cell in enumerate(cells) if cell == wanted]
        found = found or [index for index, cell in enumerate(cells) if _UNIT.sub("", cell) == wanted]
        if not found and (position := _POSITION.fullmatch(wanted)) and int(position[1]) <= len(header):
            return int(position[1]) - 1
        return found[0] if len(found) == 1 else None


def refuse_unknown(names: Collection[str], columns: Collection[str]) -> None:
    if unknown := [name for name in dict.fromkeys(names) if name not in columns]:
        raise InputError(
            *(Problem(_NO_COLUMN.format(hint=suggestion(n, columns)), column=n) for n in unknown)
        )


def _is_well_formed(name: str, value: Any) -> bool:
    if name == "header_row":
        return value is None or (type(value) is int and value >= 0)
    if name in ("columns", "units"):
        return isinstance(value, Mapping) and all(isinstance(x, str) for x in (*value, *value.values()))
    return isinstance(value, str)


NO_CHOICES = Choices()
