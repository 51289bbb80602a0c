"""Declared tables and curves in forms."""

from django.core.files.base import ContentFile
from django.urls import reverse

from lims.specimens.models import ValveType
from lims.web.widgets import ROW_SIGNER

SIZES = {
    "declared.sizes.unit.flow_diameter": "mm",
    "declared.sizes.unit.lift": "mm",
    "declared.sizes.cell.size": ["25", "", "50"],
    "declared.sizes.cell.outlet_size": ["40", "", "80"],
    "declared.sizes.cell.flow_diameter": ["23", "", "46"],
    "declared.sizes.cell.lift": ["5.8", "", "11.5"],
}


def add_type(client, lab, **cells):
    posted = {"manufacturer": lab.maker.organisation_id, "model": "SV", **SIZES, **cells}
    return client.post(reverse("add-valve-type", query={"kind": "safety"}), posted)


def test_a_range_is_typed_into_a_grid_and_shown_as_a_table(lab, browse):
    client = browse(lab.technician)
    page = client.get(add_type(client, lab).url).text
    valve_type = ValveType.objects.get(model="SV")
    assert [size.lift for size in valve_type.valve_kind.read_valve(valve_type.declared).sizes] == [5.8, 11.5]
    assert "<td>11.5</td>" in page


def test_a_faulty_cell_is_marked_in_its_own_row_and_nothing_is_lost(lab, browse):
    page = add_type(browse(lab.technician), lab, **{"declared.sizes.cell.lift": ["5.8", "", "high"]}).text
    assert "row 3, column &quot;Lift&quot;" in page
    assert 'value="5.8"' in page
    assert page.count('aria-invalid="true" title=') == 1


def test_a_file_fills_a_grid_only_for_rows_that_the_server_named(lab, browse):
    client, row = browse(lab.maker), "lims.standards.safety_valve.Spring"
    file = ContentFile(
        "弹簧;最低整定压力 [MPa];最高整定压力 [MPa]\nS1;0,2;0,4".encode("gb18030"), "springs.csv"
    )
    read = client.post(reverse("rows-pasted", query={"row": ROW_SIGNER.sign(row)}), {"file": file}).json()
    assert read["rows"] == [{"spring": "S1", "set_min": "0.2", "set_max": "0.4"}]
    assert client.post(reverse("rows-pasted", query={"row": row}), {"text": "x"}).status_code == 404


def test_a_curve_in_cv_by_angle_becomes_kv_by_percent(lab, browse):
    file = ContentFile("Angle [°],Cv\n45,100\n90,200".encode(), "curve.csv")
    text = (
        browse(lab.maker).post(reverse("curve-read"), {"file": file, "rated_travel": "90 °"}).json()["text"]
    )
    assert [(float(t), round(float(kv))) for t, kv in (pair.split(":") for pair in text.split())] == [
        (50, 86),
        (100, 173),
    ]
