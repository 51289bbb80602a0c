"""Template filters that set a text in the printed languages. All of them escape what they are given."""

import re
from collections.abc import Sequence
from typing import Any

from django.template import Library
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from certification.certificates.content import Words
from certification.certificates.printing import phrases
from certification.certificates.printing.languages import (
    address_of,
    as_figure,
    as_text,
    dated,
    leading,
    name_of,
    one_line,
    printed,
    separator,
    versions,
)
from certification.certificates.printing.nameplate import Box
from certification.certificates.printing.particulars import Fact
from certification.certificates.printing.uncertainty import found_in
from lims.fonts import text_width
from lims.standards.checks import typeset
from lims.standards.text import Text

register = Library()
register.filter("plain", one_line)
register.filter("leading", leading)
register.filter("name", name_of)
register.filter("address", address_of)
register.filter("figure", as_figure)
register.filter("dated", dated)
register.filter("unit", typeset)
register.filter("found", found_in)

_HALF_ROW, _LABEL_ROOM = 15.5, 14.5  # ems
_BEFORE_A_FIGURE = re.compile(r"(?<=[A-Za-z]) (?=\d)| (?=%)")
_COLONS = {"en": ": ", "zh": "：", "fr": "\xa0: "}
_MARKS = {"pass": "✓", "fail": "✗", "invalid": "⊘", "deviation": "△", "measured": "●"}


@register.filter
def both(words: Text | Words | str) -> SafeString:
    """One language after the other, on a line."""
    first, *rest = list(versions(words).values()) or [""]
    # Without brackets, two versions of a figure would read as one.
    if rest and first[-1].isascii() and rest[0][0].isdigit():
        return _marked_up(words, '{} <span class="second">({})</span>')
    return _marked_up(words, f'{{}}{separator()}<span class="second">{{}}</span>')


@register.simple_tag
def colon() -> str:
    """As the last language writes it, since that is what it follows."""
    return _COLONS[printed()[-1]]


@register.filter
def clause(place: Text | str) -> str:
    return leading(Text.clause(as_text(place).en))


@register.filter
def specification(shown: str) -> str:
    return leading(Text.specification(shown))


@register.filter
def stacked(words: Text | Words | str) -> SafeString:
    """One language above the other."""
    return _marked_up(words, '{}<div class="second">{}</div>')


@register.filter
def labelled(words: Text | Words | str) -> SafeString:
    """A fact's label, on one line if it fits. Leaving that to the layout would measure each label twice."""
    return both(words) if text_width(one_line(words)) <= _LABEL_ROOM else stacked(words)


@register.filter
def beside(words: Text | Words | str) -> SafeString:
    """Table cells, one for each language."""
    cells = _set_close(words)
    return format_html_join("", '<td colspan="{}">{}</td>', ((2 // len(cells), cell) for cell in cells))


@register.filter
def verdict(state: str) -> SafeString:
    """A mark and a word, so that it survives a photocopier."""
    # Broken over lines, “Non conforme” would leave a line that reads as a pass.
    words = separator().join(each.replace(" ", "\xa0") for each in versions(phrases.STATES[state]).values())
    return format_html('<span class="verdict {}">{}\xa0{}</span>', state, mark(state), words)


@register.filter
def with_figures(typed: str) -> str:
    """No line break parts an element from its share, as in “P 0.018 %”."""
    return _BEFORE_A_FIGURE.sub("\xa0", typed)


@register.filter
def mark(state: str) -> str:
    return _MARKS.get(state, "○")


@register.filter
def pick(table: dict[str, Text], key: str) -> Text:
    return table[key]


@register.filter
def first_with(things: Sequence[Any], name: str) -> Any:
    return next((thing for thing in things if getattr(thing, name)), None)


@register.filter
def placed(box: Box) -> str:
    return f"left: {box.x:.3f}mm; top: {box.y:.3f}mm; width: {box.width:.3f}mm; height: {box.height:.3f}mm"


@register.filter
def traced(boxes: Sequence[Box]) -> str:
    """As the data of one SVG path, which leaves no seams between them."""
    return "".join(f"M{b.x:.4f} {b.y:.4f}h{b.width:.4f}v{b.height:.4f}h-{b.width:.4f}z" for b in boxes)


@register.filter
def paired(facts: Sequence[Fact]) -> list[list[Fact]]:
    """Two to a row, except that a long value gets a row to itself."""
    rows: list[list[Fact]] = []
    unfilled: list[Fact] = []
    for fact in facts:
        if text_width(one_line(fact[1])) > _HALF_ROW:
            rows.append([fact])
        elif len(unfilled) == 1:
            unfilled.append(fact)
        else:
            unfilled = [fact]
            rows.append(unfilled)
    return rows


@register.filter
def rows_of(things: Sequence[Any], count: int) -> list[Sequence[Any]]:
    return [things[start : start + count] for start in range(0, len(things), count)]


def _marked_up(words: Text | Words | str, pair: str) -> SafeString:
    parts = _set_close(words) or [""]
    return format_html(pair if len(parts) == 2 else "{}", *parts)


def _set_close(words: Text | Words | str) -> list[str]:
    """Each version, so that no line starts with a per cent sign or with French punctuation."""
    return [
        each.replace(" %", "\xa0%").replace(" :", "\xa0:").replace(" ;", "\xa0;")
        for each in versions(words).values()
    ]
