"""Input that cannot be used, with the place and the cause of each fault."""

from dataclasses import dataclass
from functools import reduce

from lims.standards.text import Text

_ROW = Text("row {row}", "第 {row} 行", "ligne {row}")
_COLUMN = Text("column {name}", "{name} 列", "colonne {name}")
_PARAMETER = Text("parameter {name}", "参数 {name}", "paramètre {name}")
_WITHIN = Text("{whole}, {part}", "{whole}，{part}", "{whole}, {part}")
_PLACED = Text("{place}: {message}", "{place}：{message}", "{place} : {message}")


@dataclass(frozen=True)
class Problem:
    message: Text
    parameter: str | None = None
    column: str | None = None
    row: int | None = None  # counted from 1, as the user's file or grid shows it
    file: str | None = None

    @property
    def described(self) -> Text:
        place = [Text.same(self.file)] if self.file else []
        if self.row is not None:
            place.append(_ROW.format(row=str(self.row)))
        if self.column:
            place.append(_COLUMN.format(name=self.column))
        if self.parameter:
            place.append(_PARAMETER.format(name=self.parameter))
        return _PLACED.format(place=reduce(_within, place), message=self.message) if place else self.message


def _within(whole: Text, part: Text) -> Text:
    return _WITHIN.format(whole=whole, part=part)


class InputError(Exception):
    def __init__(self, *problems: Problem) -> None:
        super().__init__("\n".join(problem.described.en for problem in problems))
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(str(problem.described) for problem in self.problems)
