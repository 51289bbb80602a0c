import io

import pytest
from django.core.exceptions import PermissionDenied
from django.core.files.base import ContentFile
from django.utils import translation
from pypdf import PdfReader

from certification.selection.data_sheet import data_sheet_pdf
from certification.selection.models import OrderSheet, Sizing
from certification.selection.sizings import save_sizing
from lims.accounts.logos import set_logo
from lims.audit.models import Entry
from tests.api.bench import Bench, answered
from tests.certification.certificates.printing.samples import photograph
from tests.certification.selection.samples import HEAT, order, posted, sheet_of

TYPING = {"HX-Request": "true"}


def test_typing_gets_the_answer_alone_in_the_units_that_are_picked(lab, browse):
    typed = {
        "duty.power": "46.4",
        "duty.power_unit": "kW",
        "duty.dt": "20 K",
        "duty.kv": "4",
        "duty.dp_unit": "bar",
    }
    page = browse(lab.maker).post("/sizing/", typed, headers=TYPING).text
    assert "<td>0.2500</td>" in page  # 2 m3/h through Kv 4
    assert "<input" not in page
    assert not Sizing.objects.exists()


def test_impossible_input_gets_a_message_on_its_field_and_no_figure(lab, browse):
    duty = {"w": "100 kg/h", "p1": "8 bar abs", "t1": "150 °C", "dp": "1 bar"}
    response = browse(lab.maker).post(
        "/sizing/?service=steam", posted("duty", duty) | {"save": "", "title": "A"}
    )
    assert response.status_code == 400
    assert "170.4" in response.context["form"].errors["duty.t1"][0]
    assert "compared" not in response.text
    assert not Sizing.objects.exists()


def test_a_sizing_is_saved_under_a_title_and_can_be_taken_up_again(lab, browse):
    maker, typed = browse(lab.maker), posted("duty", HEAT) | {"save": ""}
    assert list(maker.post("/sizing/", typed).context["form"].errors) == ["title"]
    page = maker.post("/sizing/", typed | {"title": "<b>TV-1"}, follow=True).text
    assert "&lt;b&gt;TV-1" in page
    assert "<td>13.6</td>" in page
    assert 'value="0.1"' in maker.get(f"/sizing/?like={Sizing.objects.get().pk}").text
    assert Entry.objects.filter(actor=lab.maker, action="saved").exists()


def test_the_data_sheet_states_the_duty_the_figures_and_the_warnings(lab):
    maker = Bench(lab.maker)
    duty = HEAT | {"dp": "1 bar", "p1": "2.5 bar abs", "t1": "100 °C"}
    saved = maker.add("sizings/", title="TV-1 <温控>", duty=duty)
    text = " ".join(
        page.extract_text()
        for page in PdfReader(io.BytesIO(maker.fetch(f"sizings/{saved['id']}/pdf/"))).pages
    )
    assert [
        each for each in ("TV-1 <温控>", "100 kW", "4.31", "Cavitation", "1.16") if each not in text
    ] == []


def test_a_data_sheet_has_the_laboratory_s_logo(lab):
    set_logo(lab.organisation, lab.manager, ContentFile(photograph(60, 40), "logo.png"))
    sizing = Sizing.objects.get(pk=save_sizing(lab.manager, title="TV-1", duty=HEAT).pk)
    assert [each.image.size for each in PdfReader(io.BytesIO(data_sheet_pdf(sizing))).pages[0].images] == [
        (60, 40)
    ]


def test_a_data_sheet_is_in_a_laboratory_s_document_languages_and_otherwise_in_the_reader_s(lab):
    def first_page(person):
        sizing = Sizing.objects.get(pk=Bench(person).add("sizings/", title="TV-1", duty=HEAT)["id"])
        with translation.override("fr"):
            return "".join(PdfReader(io.BytesIO(data_sheet_pdf(sizing))).pages[0].extract_text().split())

    of_maker, of_laboratory = first_page(lab.maker), first_page(lab.manager)
    assert f"{lab.maker.organisation.today():%d/%m/%Y}" in of_maker
    assert "Fichededimensionnement" in of_maker and "13,6" in of_maker and "Sizing" not in of_maker
    assert "调节阀计算书Sizingdatasheet" in of_laboratory and "13.6" in of_laboratory


def test_a_unit_of_another_quantity_is_refused(lab):
    body = {"title": "A", "duty": HEAT, "units": {"dp": "kW"}}
    assert list(answered(Bench(lab.maker).send("POST", "sizings/", body), 400)["fields"]) == ["units.dp"]


def test_sizings_and_sheets_stay_within_their_organisation(lab):
    records = [save_sizing(lab.maker, title="A", duty=HEAT), sheet_of(lab.maker)]
    for person in (lab.manager, lab.other_maker, lab.certifier):
        assert not any(record.is_visible_to(person) for record in records)
    assert not Entry.visible_to(lab.manager).filter(actor=lab.maker).exists()
    with pytest.raises(PermissionDenied):
        save_sizing(lab.certifier, title="A", duty=HEAT)


def test_an_order_sheet_is_typed_corrected_and_edited(lab, browse):
    maker, typed = browse(lab.maker), posted("given", order()) | {"reference": "PO-1"}
    faulty = maker.post("/sizing/order-sheets/new/", typed | {"given.p2_min": "6 bar abs"})
    assert list(faulty.context["form"].errors) == ["given.p2_min"]
    page = maker.post("/sizing/order-sheets/new/", typed, follow=True).text
    assert ">94 %</b>" in page  # 1 + ln(50/63)/ln 50
    assert "Declared only" in page
    sheet = OrderSheet.objects.get()
    page = maker.post(
        f"/sizing/order-sheets/{sheet.pk}/edit/", typed | {"given.q_max": "70 m3/h"}, follow=True
    ).text
    assert "only 90.0 % of the flow" in page
