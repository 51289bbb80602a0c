"""Bold type from fonts that have none, by stroking each letter's outline as well as filling it.

A second Chinese font would have to be cut down and embedded in every document. This keeps every width,
and the text can still be searched. A style sheet asks for it with `font-weight: 500`, which is too light for
Fontconfig to look for another face.
"""

from typing import Any

_WEIGHT = 500
_STROKE = 0.034  # ems
_FILL_AND_STROKE, _ROUND_JOIN = b"2 Tr", 1


def install() -> None:
    """WeasyPrint has no setting for this, so its drawing of text is wrapped."""
    from weasyprint import draw
    from weasyprint.draw.text import draw_text

    def draw_in_its_weight(stream: Any, box: Any, *place: Any) -> None:
        if box.style["font_weight"] != _WEIGHT:
            draw_text(stream, box, *place)
            return
        with stream.stacked():
            stream.set_color(box.style["color"], stroke=True)
            stream.set_line_width(_STROKE * box.style["font_size"])
            stream.set_line_join(_ROUND_JOIN)
            stream.stream.append(_FILL_AND_STROKE)
            draw_text(stream, box, *place)

    draw.draw_text = draw_in_its_weight
