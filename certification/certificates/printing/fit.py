"""Whether a document can be printed, found without printing it."""

import html
import re

from django.utils.translation import gettext as _

from certification.certificates.content import Content
from certification.certificates.printing.languages import one_line, printed_in
from certification.certificates.printing.markup import document_html
from certification.certificates.printing.nameplate import lay_out
from certification.certificates.printing.pictures import Pictures, plots_of
from lims.fonts import unprintable
from lims.standards.text import Text

_QUOTED = 20  # characters on each side of one that cannot be printed


def print_problems(content: Content, markup: str = "") -> list[str]:
    """Messages for the user. Text that this kind of document does not show is no obstacle."""
    problems = _missing_characters(_printed_texts(content, markup or document_html(content, Pictures())))
    if content["kind"] == "nameplate" and (plate := lay_out(content)).crowded:
        size = Text.figure(f"{plate.width:g} × {plate.height:g}")
        crowded = _(
            "%(name)s: “%(text)s” does not fit legibly on a %(size)s mm nameplate. "
            "Shorten it or choose a larger plate."
        )
        problems += [
            crowded % {"name": name, "text": text, "size": size}
            for name, text in dict.fromkeys(plate.crowded)
        ]
    return problems


def _printed_texts(content: Content, markup: str) -> list[str]:
    texts = [html.unescape(text) for text in re.split(r"<[^>]*>", markup)]
    with printed_in(content["languages"]):
        for plot in (plot for plots in plots_of(content).values() for plot in plots):
            texts += [one_line(plot[key]) for key in ("title", "x_label", "y_label")]
            texts += [one_line(each["label"]) for each in (*plot["series"], plot["band"]) if each]
    return texts


def _missing_characters(texts: list[str]) -> list[str]:
    problems = []
    for character in unprintable("".join(texts)):
        text = next(text for text in texts if character in text)
        at = text.index(character)
        around = text[max(0, at - _QUOTED) : at + _QUOTED + 1]
        quoted = " ".join("".join(each if each.isprintable() else " " for each in around).split())
        shown = f"{character} " if character.isprintable() else ""
        problems.append(
            _("The documents’ font lacks the character %(character)s in “%(text)s”. Replace or remove it.")
            % {"character": f"{shown}(U+{ord(character):04X})", "text": quoted}
        )
    return problems
