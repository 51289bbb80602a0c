from certification.certificates.printing.nameplate import lay_out
from lims.fonts import text_width
from tests.certification.certificates.printing.samples import content, declared, party


def lines(**changes):
    return [line for text in lay_out(content("nameplate", **changes)).lettering for line in text.lines]


def test_a_plate_carries_what_the_marking_clause_asks_for():
    assert set(lines()) >= {
        "东岸阀门有限公司",
        "Eastbank Valve Works",
        "EV-80P",
        "SN-26-0417",
        "DN 80",
        "PN 40",
        "Kv 63 m³/h",
        "WCB",
        "等百分比 Equal percentage",
        "GB/T 10869-2008",
        "DOC-2026-0042",
    }


def test_a_declared_curve_takes_the_place_of_the_named_characteristic():
    printed = " ".join(lines(declared=declared(declared_kv="10:1.25 100:63")))
    assert "Maker’s curve" in printed
    assert "Equal percentage" not in printed


def test_a_valve_without_a_characteristic_has_no_field_for_one():
    assert "Characteristic" not in " ".join(lines(declared=declared(characteristic=None)))


def test_long_text_shrinks_and_wraps_inside_its_box_and_loses_nothing():
    model, maker = "EV80" * 12, party("Eastbank Valve Works and Foundry " * 4, "东岸阀门铸造有限公司" * 3)
    plate = lay_out(content("nameplate", model=model, manufacturer=maker))
    assert not plate.crowded
    assert model in ["".join(text.lines) for text in plate.lettering]
    for text in plate.lettering:
        millimetres = text.size * 25.4 / 72
        assert text.size >= 4.5
        assert max(map(text_width, text.lines)) * millimetres <= text.box.width
        assert len(text.lines) * plate.leading * millimetres <= text.box.height
