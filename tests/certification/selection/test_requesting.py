import pytest
from django.core.exceptions import PermissionDenied, ValidationError

from certification.campaigns.models import Campaign
from certification.selection import models
from certification.selection.requesting import accept_request, decline_request, lacking_data, send_request
from certification.selection.sizings import change_order_sheet
from lims.accounts.organisations import add_partner
from lims.accounts.people import add_person
from lims.audit import trail
from lims.core.refusals import Refused
from lims.specimens.models import Specimen, ValveType
from lims.specimens.valve_types import add_valve_type
from tests.api.bench import Bench, answered
from tests.cast import DECLARED, fresh
from tests.certification.selection.samples import order, posted, request_from, sheet_of
from tests.safety import SMALL_RANGE


def test_an_order_sheet_becomes_a_type_valves_and_a_campaign_through_the_pages(lab, browse):
    sheet = sheet_of(lab.maker, model="NEW-80", size="80", inlet_pn="40", drive="pneumatic")
    maker, technician = browse(lab.maker), browse(lab.technician)
    url = f"/test-requests/send/?order_sheet={sheet.pk}"
    offered = maker.get(url).context["form"].initial
    assert (offered["model"], offered["declared.pn"], offered["declared.actuator"]) == (
        "NEW-80",
        "40",
        "pneumatic",
    )
    typed = {"laboratory": lab.organisation.pk, "model": "NEW-80", "standard": "gb10869", "kind": "type"}
    maker.post(url, typed | posted("declared", DECLARED) | {"serials": "A1\r\n\r\nA2"})

    request = models.TestRequest.objects.get()
    assert request.number in technician.get("/").text
    assert "Power station" in technician.get(request.get_absolute_url()).text
    url = f"{request.get_absolute_url()}accept/"
    assert "A1\nA2</textarea>" in technician.get(url).text
    receipt = {"serials": "A1\nA2", "received_on": lab.today, "condition": "Sound", "body": lab.body.pk}
    assert list(technician.post(url, receipt).context["form"].errors) == ["options.reason"]
    assert not Specimen.objects.exists()
    technician.post(url, receipt | {"options.reason": "new-product"})

    campaign = fresh(request).campaign
    assert (campaign.kind, campaign.valve_type.model, campaign.body) == ("type", "NEW-80", lab.body)
    assert sorted(campaign.specimens.values_list("serial", "order_reference")) == [
        ("A1", "PO-7"),
        ("A2", "PO-7"),
    ]
    assert [entry.action for entry in trail.history(request, lab.manager)] == ["accepted", "sent"]
    assert campaign.number not in maker.get(request.get_absolute_url()).text


def test_the_api_makes_a_new_type_from_what_the_sheet_says(lab):
    sheet = sheet_of(lab.maker, model="NEW-80", size="80")
    body = {"order_sheet": sheet.pk, "laboratory": lab.organisation.pk, "declared": {"rated_kv": 63}}
    sent = Bench(lab.maker).add("test-requests/", kind="factory", serials=["A1"], **body)
    assert ValveType.objects.get(pk=sent["valve_type"]).declared == {"size": "80", "rated_kv": "63"}


def test_a_request_keeps_the_sheet_as_it_was_sent(lab):
    sheet = sheet_of(lab.maker)
    request = request_from(lab, order_sheet=sheet)
    change_order_sheet(sheet, lab.maker, given=order((60, 30, 5)))
    assert fresh(request).order["q_max"] == "50 m3/h"


def test_a_valve_that_is_already_here_is_not_received_twice(lab):
    here = lab.receive("a1")
    campaign = accept_request(request_from(lab), lab.technician, condition="Sound").campaign
    assert here in campaign.specimens.all()
    assert Specimen.objects.count() == 2


def test_each_safety_valve_is_received_with_its_own_setting(lab):
    valve_type = add_valve_type(
        lab.maker, laboratory=lab.organisation, kind="safety", model="SV", declared=SMALL_RANGE
    )
    request, technician = request_from(lab, valve_type=valve_type), Bench(lab.technician)
    url, first = (
        f"test-requests/{request.pk}/accept/",
        {"size": "25", "set_pressure": "9 bar", "spring": "S1"},
    )
    refusal = answered(technician.send("POST", url, {"condition": "Sound", "valves": [first]}), 400)
    assert "A2" in refusal["detail"]
    technician.act(url, condition="Sound", valves=[first, first | {"size": "50"}])
    assert Campaign.objects.get().specimens.get(serial="A2").declared["size"] == "50"


@pytest.mark.parametrize(
    ("arrived", "sizes"),
    [("A2\nA1", {"A1": "25", "A2": "50"}), ("A2\nB7", {"A2": "50", "B7": "25"}), ("a2", {"a2": "50"})],
)
def test_a_valve_keeps_its_own_data_when_others_arrive_than_were_announced(lab, browse, arrived, sizes):
    valve_type = add_valve_type(
        lab.maker, laboratory=lab.organisation, kind="safety", model="SV", declared=SMALL_RANGE
    )
    request, setting = request_from(lab, valve_type=valve_type), {"set_pressure": "9 bar", "spring": "S1"}
    typed = posted("valve0", setting | {"size": "25"}) | posted("valve1", setting | {"size": "50"})
    receipt = {"serials": arrived, "received_on": lab.today, "condition": "Sound"}
    browse(lab.technician).post(f"{request.get_absolute_url()}accept/", receipt | typed)
    assert {valve.serial: valve.declared["size"] for valve in Specimen.objects.all()} == sizes


def test_declining_needs_a_reason_which_the_manufacturer_reads(lab, browse):
    request = request_from(lab)
    with pytest.raises(ValidationError):
        decline_request(request, lab.manager, " ")
    decline_request(request, lab.manager, "No rig for <DN 80>")
    assert "No rig for &lt;DN 80&gt;" in browse(lab.maker).get(request.get_absolute_url()).text


def test_a_request_is_answered_once(lab):
    accepted, declined = request_from(lab), request_from(lab)
    accept_request(accepted, lab.technician, condition="Sound")
    decline_request(declined, lab.technician, "Twice")
    for request in (accepted, declined):
        with pytest.raises(Refused):
            accept_request(request, lab.technician, condition="Sound")
        with pytest.raises(Refused):
            decline_request(request, lab.technician, "No")


def test_only_the_right_people_send_and_answer(lab, rival):
    request, details = request_from(lab), {"kind": "factory", "serials": ["A1"], "valve_type": lab.valve_type}
    attempts = [
        lambda: send_request(lab.technician, **details),
        lambda: send_request(lab.other_maker, **details),
        lambda: send_request(lab.maker, order_sheet=sheet_of(lab.other_maker), **details),
        lambda: accept_request(request, lab.maker, condition="Sound"),
        lambda: accept_request(request, rival.technician, condition="Sound"),
        lambda: decline_request(request, lab.reviewer, "No"),
    ]
    for attempt in attempts:
        with pytest.raises(PermissionDenied):
            attempt()


@pytest.mark.parametrize(
    ("details", "field"),
    [
        ({"serials": [" "]}, "serials"),
        ({"serials": ["A1", "a1"]}, "serials"),
        ({"standard": "iso4126"}, "standard"),
        ({"valve_type": None}, "valve_type"),
        ({"kind": "other"}, "kind"),
    ],
)
def test_a_faulty_request_is_refused_on_its_field(lab, details, field):
    with pytest.raises(ValidationError) as refusal:
        request_from(lab, **details)
    assert list(refusal.value.message_dict) == [field]


def test_a_sheet_cannot_go_to_a_laboratory_that_does_not_know_the_manufacturer(lab, rival):
    with pytest.raises(ValidationError):
        request_from(
            lab, valve_type=None, order_sheet=sheet_of(lab.maker), laboratory=rival.organisation, model="M"
        )


@pytest.mark.parametrize(
    ("valve_kind", "standard", "kind", "figure"),
    [
        ("control", "gb10869", "factory", "Rated travel"),
        ("control", "iec534-1", "type", "Rated Kv"),
        ("safety", "iso4126", "factory", "Design pressure"),
        ("safety", "iso4126", "type", "Springs"),
    ],
)
def test_a_request_tells_its_sender_what_the_type_lacks(lab, browse, valve_kind, standard, kind, figure):
    bare = add_valve_type(lab.maker, laboratory=lab.organisation, kind=valve_kind, model="BARE")
    request = request_from(lab, valve_type=bare, standard=standard, kind=kind)
    page = browse(lab.maker).get(request.get_absolute_url()).text
    assert f"must declare “{figure}" in page and f"/valve-types/{bare.pk}/edit/" in page


@pytest.mark.parametrize("kind", ["factory", "type"])
def test_a_complete_type_lacks_nothing(lab, kind):
    safety = add_valve_type(
        lab.maker, laboratory=lab.organisation, kind="safety", model="SV", declared=SMALL_RANGE
    )
    assert not lacking_data(request_from(lab, kind=kind))
    assert not lacking_data(request_from(lab, valve_type=safety, kind=kind))


def test_accepting_names_a_lacking_figure_by_its_label_alone(lab, browse):
    bare = add_valve_type(lab.maker, laboratory=lab.organisation, model="BARE")
    url = f"{request_from(lab, valve_type=bare).get_absolute_url()}accept/"
    page = browse(lab.technician).post(url, {"serials": "A1", "received_on": lab.today, "condition": "Sound"})
    assert all(each.startswith("The valve type must") for each in page.context["form"].errors["__all__"])


def test_a_manufacturer_with_no_type_is_led_to_declare_one(lab, browse):
    firm = add_partner(lab.manager, kind="manufacturer", name="Newcomer")
    newcomer = add_person(firm, lab.manager, username="newcomer", full_name="New Comer")
    assert browse(newcomer).get("/test-requests/send/").url == "/valve-types/new/"


def test_a_manufacturer_is_not_offered_an_edit_once_the_laboratory_has_a_valve(lab, browse):
    maker, url = browse(lab.maker), lab.valve_type.get_absolute_url()
    assert f"{url}edit/" in maker.get(url).text
    lab.receive()
    page = maker.get(url).text
    assert f"{url}edit/" not in page and "Ask it to change the data" in page
