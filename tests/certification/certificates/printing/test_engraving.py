import io
import re
from xml.etree import ElementTree

import ezdxf
import pytest
import segno
from django.utils import translation
from pypdf import PdfReader

from certification.certificates.printing.engraving import formats
from certification.certificates.printing.engraving.drawing import drawing_of
from certification.certificates.printing.errors import PrintError
from certification.certificates.printing.nameplate import lay_out
from tests.certification.certificates.printing.samples import content, of_range

ADDRESS = "https://lab.example/v/abcdefghijklmnopqrstuv"
SVG = "{http://www.w3.org/2000/svg}"


def plate(**changes):
    return content("nameplate", **{"verify_url": ADDRESS, **changes})


def dxf_of(*plates, as_text=False):
    return ezdxf.read(io.StringIO(formats.as_dxf(drawing_of(plates), as_text=as_text).decode()))


def on_layer(document, layer):
    return [
        list(each.get_points("xy")) for each in document.modelspace().query(f"LWPOLYLINE[layer=='{layer}']")
    ]


def bounds(points):
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def test_a_safety_valves_plate_has_every_field_of_the_marking_clause():
    laid_out = lay_out(of_range("nameplate", languages=["en"], model="GP240GH"))
    text = " | ".join(line for each in laid_out.lettering for line in each.lines)
    assert not laid_out.crowded
    for expected in (
        "Eastbank Valve Works",
        "Model | GP240GH",
        "Body material | GP240GH",
        "Service temperature | -10 to 300 °C",
        "Set pressure | 10 bar",
        "Derated coefficient Kdr | 0.70",
        "Reference fluid | Air",
        "Flow area | 1662 mm²",
        "Lift | 11.5 mm",
        "Overpressure | 10 %",
        "ISO 4126:1981",
    ):
        assert expected in text


@pytest.mark.parametrize("languages", ["zh en", "zh fr", "en fr", "zh", "en", "fr"])
def test_no_outline_leaves_its_field_or_touches_the_code(languages):
    stated = of_range("nameplate", languages=languages.split(), verify_url=ADDRESS, fictional=True)
    laid_out, drawn = lay_out(stated), drawing_of([stated])
    boxes = [each.box for each in laid_out.lettering for _line in each.lines]
    code_left, _, _, code_bottom = bounds([point for bar in drawn.codes[0] for point in bar])
    for line, box in zip(drawn.lines, boxes, strict=True):
        left, top, right, bottom = bounds([point for contour in line.contours for point in contour])
        assert box.x - 0.1 <= left < right <= box.x + box.width + 0.1, line.text
        assert box.y - 0.1 <= top < bottom <= box.y + box.height + 0.1, line.text
        assert right < code_left - 1.5 or top > code_bottom + 1.5


def test_the_three_formats_have_the_plates_true_size_and_the_same_shapes():
    stated = plate(plate={"width": 72.5, "height": 45})
    drawn, document = drawing_of([stated]), dxf_of(stated)
    svg = ElementTree.fromstring(formats.as_svg(drawn, as_text=False))
    (page,) = PdfReader(io.BytesIO(formats.as_pdf(drawn))).pages
    assert (svg.get("width"), svg.get("height"), svg.get("viewBox")) == ("72.5mm", "45mm", "0 0 72.5 45")
    assert [float(side) * 25.4 / 72 for side in page.mediabox[2:]] == pytest.approx([72.5, 45])
    assert (document.header["$INSUNITS"], bounds(*on_layer(document, "CUT"))) == (4, (0, 0, 72.5, 45))
    assert not document.audit().has_errors

    paths = "".join(each.get("d") for each in svg.find(f"{SVG}g[@id='TEXT']"))
    in_svg = [float(number) for number in re.findall(r"[\d.]+", paths)]
    in_dxf = [number for each in on_layer(document, "TEXT") for x, y in each for number in (x, 45 - y)]
    assert in_svg == pytest.approx(in_dxf, abs=1e-3)
    closed = sum(operator == b"h" for _, operator in page.get_contents().operations)
    assert closed == len(document.modelspace().query("LWPOLYLINE"))


def test_the_engraved_code_is_the_address_module_for_module_and_not_mirrored():
    expected = [list(row) for row in segno.make(ADDRESS, error="m", micro=False).matrix]
    bars = [bounds(each) for each in on_layer(dxf_of(plate()), "QR")]
    left, _, right, top = bounds([corner for bar in bars for corner in (bar[:2], bar[2:])])
    module = (right - left) / len(expected)

    def is_dark(column, row):
        x, y = left + (column + 0.5) * module, top - (row + 0.5) * module
        return any(a < x < c and b < y < d for a, b, c, d in bars)

    assert [[is_dark(c, r) for c in range(len(expected))] for r in range(len(expected))] == expected


def test_a_draft_keeps_the_room_for_its_code():
    assert lay_out(plate(verify_url="")).lettering == lay_out(plate()).lettering


def test_lettering_as_text_stays_the_users_text():
    typed = "<b>&50%%d^J"
    svg = ElementTree.fromstring(formats.as_svg(drawing_of([plate(model=typed)]), as_text=True))
    assert typed in [each.text for each in svg.iter(f"{SVG}text")]
    texts = [each.dxf.text for each in dxf_of(plate(model=typed), as_text=True).modelspace().query("TEXT")]
    assert {"东岸阀门有限公司", "<b>&50%%%%%%d^ J"} <= set(texts)  # %%% is DXF for %, and "^ " for ^


def test_plates_of_any_sizes_share_a_sheet_without_touching():
    sizes = [(100, 60), (150, 100), (100, 60), (280, 170), (80, 50)]
    drawn = drawing_of([plate(plate={"width": width, "height": height}) for width, height in sizes])
    edges = [bounds(edge) for edge in drawn.edges]
    assert [(c - a, d - b) for a, b, c, d in edges] == sizes
    for number, (a, b, c, d) in enumerate(edges):
        assert 0 < a < c < drawn.width <= 320 and 0 < b < d < drawn.height
        assert all(a >= other[2] + 5 or b >= other[3] + 5 for other in edges[:number])


def test_geometry_is_the_same_where_numbers_take_a_comma():
    stated = plate(plate={"width": 72.5, "height": 45})
    with translation.override("fr"):
        in_french = formats.as_svg(drawing_of([stated]), as_text=True)
    assert in_french == formats.as_svg(drawing_of([stated]), as_text=True)


@pytest.mark.parametrize(
    ("changes", "named"), [({"model": "EV80" * 60}, "Model"), ({"verify_url": ADDRESS * 30}, "QR code")]
)
def test_what_does_not_fit_is_an_error_that_names_the_plate(changes, named):
    with pytest.raises(PrintError, match=f"DOC-2026-0042: {named}: .* does not fit"):
        drawing_of([plate(**changes)])
