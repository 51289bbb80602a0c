import html
import re

import segno
from django.urls import reverse

from certification.batches.models import Batch
from lims.jobs.runner import run_pending
from tests.cast import PASSWORD, hold
from tests.certification.batches.order import LEAKING, SOUND, Order


def page(client, url):
    run_pending()
    response = client.get(url)
    assert response.status_code == 200
    return response.content.decode()


def test_a_refused_registration_keeps_the_form_and_a_serial_stays_text(lab, browse):
    client, url = browse(lab.technician), reverse("register-batch", query={"valve_type": lab.valve_type.pk})
    typed = {"received_on": lab.today, "condition": "Sound", "decision_rule": "simple"}
    refused = client.post(url, typed | {"serials": "A-9..A-1"})
    assert (refused.status_code, b"is not a range" in refused.content) == (400, True)
    address = client.post(url, typed | {"serials": "<b>1, B"}).url
    assert "<progress" in client.get(address).content.decode()
    assert "&lt;b&gt;1</a>" in page(client, address)
    batch = Batch.objects.get()
    assert page(client, reverse("batch-labels", args=[batch.pk])).count('class="label"') == 2
    assert address in page(client, batch.members.first().campaign.get_absolute_url())


def test_a_workbook_goes_from_upload_to_approval(lab, browse):
    order, technician, reviewer = (
        Order(lab, "A-1..A-2").only_shell(),
        browse(lab.technician),
        browse(lab.reviewer),
    )
    named = {"test0.pressure": lab.instruments["pressure"].pk, "test0.duration": lab.instruments["time"].pk}

    def upload(**readings):
        sent = {"file": order.shells(**readings), "test0.tested_on": lab.today, **named}
        return page(technician, technician.post(reverse("batch-upload", args=[order.batch.pk]), sent).url)

    assert "<td>4–5</td><td>pressure</td>" in upload(A1=["x", 5, "no"], A2=["x", 5, "no"])
    assert "2 runs were recorded" in upload(A1=SOUND, A2=LEAKING)
    technician.post(reverse("batch-step", args=[order.batch.pk, "submit-results"]))
    link = html.unescape(
        re.search(r'href="([^"]*approve-review[^"]*)"', page(reviewer, order.batch.get_absolute_url()))[1]
    )
    seen = re.search(r'name="seen" value="(\w+)"', page(reviewer, link))[1]
    assert reviewer.post(link, {"seen": seen, "password": "wrong"}).status_code == 400
    assert reviewer.post(link, {"password": PASSWORD}).status_code == 400
    assert "Done" in page(reviewer, reviewer.post(link, {"seen": seen, "password": PASSWORD}).url)
    assert order.states() == ["approved", "approved"]


def test_a_manufacturer_sees_no_result(order, lab, browse):
    client = browse(lab.maker)

    def shown():
        urls = (
            order.batch.get_absolute_url(),
            f"/api/v1/batches/{order.batch.pk}/progress/",
            "/api/v1/batch-tasks/",
            "/",
        )
        return [re.sub(r'"\w{64}"', "", page(client, url)) for url in urls]

    before = shown()
    order.upload(order.shells(A1=SOUND, A2=LEAKING))
    assert shown() == before


def test_a_label_leads_a_technician_to_the_next_test_and_others_to_the_valve(lab, browse):
    campaign, client = lab.only("shell", "packing"), browse(lab.technician)
    valve = campaign.specimens.get()
    scan = reverse("scan", args=[valve.pk])
    assert browse(lab.maker).get(scan).url == valve.get_absolute_url()
    lab.run(campaign, "packing")
    assert client.get(scan).url == reverse("record-run", args=[campaign.pk, valve.pk, "shell"])
    lab.run(campaign, "shell", **hold())
    assert client.get(scan).url == valve.get_absolute_url()
    code = segno.make(f"http://testserver{scan}", error="m", micro=False, mask=2).svg_data_uri(border=2)
    assert code in html.unescape(page(client, reverse("label", args=[valve.pk])))
