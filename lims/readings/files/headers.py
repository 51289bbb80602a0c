"""Which column a header names, and in what unit."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cache

from lims.readings.notation.spelling import folded, key, tidy
from lims.readings.units.names import is_pressure, names_a_unit, without_datum
from lims.standards.fields import Field, Number
from lims.standards.text import Text

_LONGEST = 150
_HAN = "\u3400-\u9fff"
_WORD = re.compile(rf"[{_HAN}]|[^\W_{_HAN}]+")
_BRACKETED = re.compile(r"(\[[^\]]*\]|\((?:[^()]|\([^()]*\))*\))")
_OPENS_A_UNIT = re.compile(r" ?[(\[/]")
_REMARKS = {"yesno", "yn", "ouinon", "是否", "有无"}
# Words that may stand around a name without changing it, as `key` spells them.
_FILLERS = {
    *("measured", "actual", "observed", "reading", "value", "in", "unit", "water", "fluid"),
    *("mesure", "mesuree", "valeur", "en", "unite", "deleau", "deau", "dufluide"),
    *("实测", "实际", "测量", "读数", "值", "单位", "水", "介质", "试验"),
}
_VALVE = ("valve", "stem", "阀门", "阀杆", "阀", "delavanne")


class Fit(IntEnum):
    ODD_UNIT = 0  # the name is followed by something in brackets that is none of its units
    ONE_LANGUAGE = 1  # half of a bilingual header is the name
    NAME = 2
    SYMBOL = 3
    CHOSEN = 4


@dataclass(frozen=True)
class Heading:
    field: Field
    fit: Fit
    unit: str  # as written, with any word for gauge or absolute

    @property
    def rank(self) -> tuple[bool, Fit]:
        return names_a_unit(self.field, self.unit), self.fit

    def under(self, text: str) -> "Heading | None":
        """With the cell below added, if that is a unit or the same name in another language."""
        again = heading_for(self.field, text)
        if again and again.fit > Fit.ODD_UNIT:
            return self.with_unit(again.unit)
        is_datum = is_pressure(self.field) and key(text) and not key(without_datum(text)[0])
        return self.with_unit(text) if is_datum or names_a_unit(self.field, text) else None

    def with_unit(self, text: str) -> "Heading":
        if not isinstance(self.field, Number) or key(text) in ("", key(self.unit)):
            return self
        if key(self.unit) in key(text) and names_a_unit(self.field, text):
            return replace(self, unit=_unbracketed(tidy(text)))
        return replace(self, unit=f"{_unbracketed(tidy(text))} {self.unit}".strip())


def heading_of(fields: Mapping[str, Field], text: str) -> Heading | None:
    found = filter(None, (heading_for(field, text) for field in fields.values()))
    return max(found, key=lambda heading: heading.rank, default=None)


def heading_for(field: Field, text: str) -> Heading | None:
    if len(text) > _LONGEST:
        return None
    words, datums = without_datum(text) if is_pressure(field) else (folded(text), set())
    found = list(_readings(field, words))
    for half in _halves(words):
        found += [replace(each, fit=min(each.fit, Fit.ONE_LANGUAGE)) for each in _readings(field, half)]
    # Of equals, the one that leaves least unexplained.
    best = max(found, key=lambda heading: (heading.rank, -len(heading.unit)), default=None)
    if best is None:
        return None
    marks = sorted(datum.name.lower() for datum in datums)
    return replace(best, unit=" ".join([_as_written(best.unit, text), *marks]).strip())


def chosen_heading(field: Field, text: str) -> Heading:
    """For a header that a person assigned, such as `PT101 (bar g)`. Only its unit is read."""
    found = heading_for(field, text)
    return Heading(field, Fit.CHOSEN, found.unit if found else unit_in(field, text))


def unit_in(field: Field, text: str) -> str:
    """The unit that ends a header, whatever its name. One in brackets is kept even if it does not suit."""
    if not isinstance(field, Number) or len(text) > _LONGEST:
        return ""
    words, datums = without_datum(text) if is_pressure(field) else (folded(text), set())
    bracketed = [_unbracketed(part) for part in _BRACKETED.findall(words) if key(part)]
    endings = [words[found.end() :] for found in re.finditer("[_/]", words)]
    suiting = (unit for unit in (*bracketed, *endings) if names_a_unit(field, unit))
    unit = next(suiting, bracketed[-1] if bracketed else "")
    return " ".join([_as_written(unit, text), *sorted(datum.name.lower() for datum in datums)]).strip()


def _readings(field: Field, text: str) -> Iterator[Heading]:
    """Each way of reading the text as one or more names of the field, and then a unit."""
    names = _names(field.name, field.label, field.aliases, is_pressure(field))
    fillers = _FILLERS.union(_VALVE) if field.name == "travel" else _FILLERS
    words = list(_WORD.finditer(text))
    reached: dict[int, Fit | None] = {0: None}  # by words used up: how well those named the field
    for start in range(len(words)):
        if start not in reached:
            continue
        joined = ""
        for end in range(start, len(words)):
            joined += words[end][0]
            if joined in names or joined in fillers:
                fits = (reached[start], reached.get(end + 1), names.get(joined))
                reached[end + 1] = max(filter(None, fits), default=None)
    for used, fit in reached.items():
        if fit is None:
            continue
        rest = text[words[used - 1].end() :].lstrip(")] ")
        unit = _unbracketed(" ".join(dict.fromkeys(filter(key, map(str.strip, _BRACKETED.split(rest))))))
        if not key(unit) or key(unit) in _REMARKS:
            yield Heading(field, fit, "%" if "%" in text[: words[0].start()] else "")
        elif names_a_unit(field, unit):
            yield Heading(field, fit, unit)
        elif _OPENS_A_UNIT.match(rest):
            yield Heading(field, Fit.ODD_UNIT, unit if isinstance(field, Number) else "")


@cache
def _names(symbol: str, label: Text, aliases: tuple[str, ...], pressure: bool) -> dict[str, Fit]:
    names = [key(name) for name in (*label.as_record().values(), *aliases)]
    if pressure:
        # 阀前表压 leaves 阀前 once the word for gauge is taken out.
        names += [name.removesuffix("压力") for name in names]
    return dict.fromkeys(filter(None, names), Fit.NAME) | {key(symbol): Fit.SYMBOL}


def _halves(text: str) -> list[str]:
    """The Chinese and the Latin name of a bilingual header, each with whatever is in brackets."""
    if not re.search(f"[{_HAN}]", text):
        return []
    parts = _BRACKETED.split(text)
    return [
        "".join(part if index % 2 else re.sub(dropped, " ", part) for index, part in enumerate(parts))
        for dropped in (f"[{_HAN}]", f"[^{_HAN}]")
    ]


def _unbracketed(unit: str) -> str:
    unit = unit.strip(" /_,:")
    return unit[1:-1].strip() if _BRACKETED.fullmatch(unit) else unit


def _as_written(unit: str, header: str) -> str:
    """With its capitals back, for messages."""
    found = re.search(rf"(?<![a-z]){re.escape(unit)}", tidy(header), re.IGNORECASE)
    return found[0] if found else unit
