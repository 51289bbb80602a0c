"""A drawing as SVG, DXF or PDF. Outlines need no font; text stays editable, in the engraver's own font."""

import io
from collections.abc import Sequence
from html import escape
from typing import Any

from certification.certificates.printing.engraving.drawing import Drawing
from certification.certificates.printing.engraving.glyphs import Contour
from certification.certificates.printing.nameplate import POINT

_FONT, _FONT_FILE, _CAP_HEIGHT = "Noto Sans SC", "NotoSansSC-Regular.otf", 0.733
_FRAME_WIDTH, _EDGE_WIDTH = 0.2, 0.05
_SVG_ANCHORS = {"left": "start", "center": "middle", "right": "end"}
_DXF_COLOURS = {"CUT": 1, "FRAME": 7, "TEXT": 7, "QR": 7, "FILL": 7}  # red to cut, black to engrave


def as_svg(drawing: Drawing, *, as_text: bool) -> bytes:
    if as_text:
        lettering = [
            f'<text x="{line.x:.3f}" y="{line.y:.3f}" font-size="{line.em:.3f}" '
            f'font-family="{_FONT}, sans-serif" text-anchor="{_SVG_ANCHORS[line.align]}">'
            f"{escape(line.text)}</text>"
            for line in drawing.lines
        ]
    else:
        lettering = [_svg_path(line.contours) for line in drawing.lines]
    width, height = f"{drawing.width:g}", f"{drawing.height:g}"
    parts = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{height}mm" '
        f'viewBox="0 0 {width} {height}">',
        f"<title>{escape(drawing.title)}</title>",
        f'<g id="CUT" fill="none" stroke="#f00" stroke-width="{_EDGE_WIDTH}">{_svg_path(drawing.edges)}</g>',
        f'<g id="FRAME" fill="none" stroke="#000" stroke-width="{_FRAME_WIDTH}">',
        *(_svg_path(drawing.frames), "</g>"),
        *('<g id="TEXT">', *lettering, "</g>"),
        *('<g id="QR">', *map(_svg_path, drawing.codes), "</g>"),
        "</svg>",
    ]
    return "\n".join(parts).encode()


def as_dxf(drawing: Drawing, *, as_text: bool) -> bytes:
    from ezdxf.enums import TextEntityAlignment
    from ezdxf.filemanagement import new
    from ezdxf.units import MM

    document = new("R2010", units=MM)
    for name, colour in _DXF_COLOURS.items():
        document.layers.add(name, color=colour, lineweight=0)
    document.styles.add("PLATE", font=_FONT_FILE)
    space = document.modelspace()

    def trace(layer: str, contours: Sequence[Contour], *, filled: bool = False) -> None:
        upright = [[(round(x, 4), round(drawing.height - y, 4)) for x, y in each] for each in contours]
        for contour in upright:
            space.add_lwpolyline(contour, format="xy", close=True, dxfattribs={"layer": layer})
        if filled and upright:
            hatch = space.add_hatch(dxfattribs={"layer": "FILL", "hatch_style": 0})
            for contour in upright:
                hatch.paths.add_polyline_path(contour, flags=0)

    trace("CUT", drawing.edges)
    trace("FRAME", drawing.frames)
    for code in drawing.codes:
        trace("QR", code, filled=True)
    for line in drawing.lines:
        if as_text:
            look = {"layer": "TEXT", "style": "PLATE"}
            text = space.add_text(_dxf_literal(line.text), height=line.em * _CAP_HEIGHT, dxfattribs=look)
            text.set_placement(
                (line.x, drawing.height - line.y), align=TextEntityAlignment[line.align.upper()]
            )
        else:
            trace("TEXT", line.contours, filled=True)
    document.set_modelspace_vport(
        1.1 * max(drawing.width, drawing.height), (drawing.width / 2, drawing.height / 2)
    )
    out = io.StringIO()
    document.write(out)
    return out.getvalue().encode()


def as_pdf(drawing: Drawing) -> bytes:
    """Always in outlines."""
    import pydyf

    stream = pydyf.Stream(compress=True)
    stream.set_matrix(1 / POINT, 0, 0, -1 / POINT, 0, drawing.height / POINT)
    for contours, red, width in ((drawing.edges, 1, _EDGE_WIDTH), (drawing.frames, 0, _FRAME_WIDTH)):
        stream.set_color_rgb(red, 0, 0, stroke=True)
        stream.set_line_width(width)
        _pdf_path(stream, contours)
        stream.stroke()
    for contours in (*drawing.codes, *(line.contours for line in drawing.lines)):
        _pdf_path(stream, contours)
        stream.fill()
    document, out = pydyf.PDF(), io.BytesIO()
    document.add_object(stream)
    page = {
        "Type": "/Page",
        "Parent": document.pages.reference,
        "Contents": stream.reference,
        "Resources": pydyf.Dictionary(),
        "MediaBox": pydyf.Array([0, 0, drawing.width / POINT, drawing.height / POINT]),
    }
    document.add_page(pydyf.Dictionary(page))
    document.info["Title"] = pydyf.String(drawing.title)
    document.write(out)
    return out.getvalue()


def _svg_path(contours: Sequence[Contour]) -> str:
    data = "".join("M" + " ".join(f"{x:.3f},{y:.3f}" for x, y in each) + "Z" for each in contours)
    return f'<path d="{data}"/>'


def _pdf_path(stream: Any, contours: Sequence[Contour]) -> None:
    for first, *rest in ([(round(x, 3), round(y, 3)) for x, y in each] for each in contours):
        stream.move_to(*first)
        for point in rest:
            stream.line_to(*point)
        stream.close()


def _dxf_literal(text: str) -> str:
    r"""DXF reads %%, ^ and \U+ as the start of a code."""
    escaped = text.replace("\\U+", "\\U+005CU+").replace("^", "^ ")
    return escaped.replace("%", "%%%") if "%%" in escaped else escaped
