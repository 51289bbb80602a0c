"""A fault in one piece of text. Whoever knows the row, column or parameter turns it into a `Problem`."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from difflib import get_close_matches

from lims.standards.errors import InputError, Problem
from lims.standards.text import Text

_LONGEST_QUOTE = 60
_SUGGESTION = Text("Did you mean {name}?", "是否应为 {name}？", "Vouliez-vous dire {name} ?")
_KNOWN = Text("Known names: {names}.", "可用名称：{names}。", "Noms connus : {names}.")


class Fault(Exception):
    def __init__(self, message: Text, /, **arguments: Text | str | float) -> None:
        self.message = message.format(**arguments)
        super().__init__(self.message.en)

    def at(self, *, column: str | None = None, row: int | None = None) -> Problem:
        return Problem(self.message, column=column, row=row)


@dataclass(frozen=True)
class Question(Problem):
    """A problem that one of the `Choices` would settle, with the file left as it is."""

    choice: str = ""


class Unsettled(Fault):
    def __init__(self, choice: str, message: Text, /, **arguments: Text | str | float) -> None:
        super().__init__(message, **arguments)
        self.choice = choice

    def at(self, *, column: str | None = None, row: int | None = None) -> Problem:
        return Question(self.message, column=column, row=row, choice=self.choice)


def quoted(text: str) -> Text:
    line = "".join(letter if letter.isprintable() else " " for letter in text[: _LONGEST_QUOTE + 1])
    if len(line) > _LONGEST_QUOTE:
        line = f"{line[:_LONGEST_QUOTE]}…"
    return Text(f'"{line}"', f"“{line}”", f"« {line} »")


def listed(names: Iterable[str]) -> Text:
    return series([Text.same(name) for name in names])


def all_quoted(texts: Iterable[str]) -> Text:
    return series([quoted(text) for text in texts])


def series(words: list[Text]) -> Text:
    """Words have no decimal commas, so French needs no semicolons between them."""
    return replace(Text.join(words), fr=", ".join(each.fr for each in words))


def suggestion(name: str, known: Iterable[str]) -> Text:
    names = list(known)
    close = get_close_matches(name[:_LONGEST_QUOTE].lower(), names, n=1)
    return _SUGGESTION.format(name=close[0]) if close else _KNOWN.format(names=listed(names or ["—"]))


@contextmanager
def placed(file: str) -> Iterator[None]:
    """Every fault raised inside becomes an `InputError` that names the file."""
    try:
        yield
    except Fault as fault:
        raise InputError(replace(fault.at(), file=file or None)) from fault
    except InputError as error:
        raise InputError(*(replace(problem, file=file or None) for problem in error.problems)) from None
