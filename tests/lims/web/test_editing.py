"""Two people edit one record, through its form and through the API."""

from html.parser import HTMLParser

import pytest
from django.urls import reverse

from lims.specimens.valve_types import change_valve_type
from tests.cast import fresh
from tests.certification.selection.samples import sheet_of


class Inputs(HTMLParser):
    """What a browser would send from a page's form."""

    def __init__(self, page):
        super().__init__()
        self.sent, self._open = {}, None
        self.feed(page.text.partition('<form id="form"')[2].partition("</form>")[0])

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        if tag != "option" and "name" not in given:
            return
        if tag in ("select", "textarea"):
            self._open, self.sent[given["name"]] = (tag, given["name"]), ""
        elif tag == "option" and (not self.sent[self._open[1]] or "selected" in given):
            self.sent[self._open[1]] = [given["value"]]
        elif tag == "input" and given.get("type") not in ("checkbox", "radio"):
            self.sent[given["name"]] = given.get("value", "")
        elif tag == "input" and "checked" in given:
            self.sent.setdefault(given["name"], []).append(given.get("value", "on"))

    def handle_data(self, text):
        if self._open and self._open[0] == "textarea":
            self.sent[self._open[1]], self._open = text.removeprefix("\n"), None


def sent(page, **typed):
    return Inputs(page).sent | typed


# The form, the API's prefix, who edits, the record, and two of its fields.
EDITS = [
    ("change-valve-type", "valve-types", "manager", lambda lab: lab.valve_type, "name", "name_zh"),
    ("correct-specimen", "specimens", "technician", lambda lab: lab.receive(), "condition", "accessories"),
    ("change-instrument", "instruments", "manager", lambda lab: lab.instruments["flow"], "name", "location"),
    ("change-plan", "campaigns", "technician", lambda lab: lab.plan(), "place", "rig_reason"),
    ("change-person", "people", "manager", lambda lab: lab.reviewer, "full_name", None),
    ("change-organisation", "organisations", "manager", lambda lab: lab.organisation, "name", "address"),
    ("change-order-sheet", "order-sheets", "maker", lambda lab: sheet_of(lab.maker), "reference", None),
]
each_edit = pytest.mark.parametrize(
    ("route", "prefix", "who", "make", "field", "other"), EDITS, ids=[edit[0] for edit in EDITS]
)


@each_edit
def test_a_stale_save_is_refused_and_keeps_what_was_typed(
    lab, browse, route, prefix, who, make, field, other
):
    record, client = make(lab), browse(getattr(lab, who))
    url = reverse(route, args=[record.pk])
    page = client.get(url)
    theirs = {field: "Theirs", **({other: "Also theirs"} if other else {})}
    assert client.post(url, sent(page, reason="Typo", **theirs)).status_code == 302

    refused = client.post(url, sent(page, reason="Typo", **{field: "Mine"}))
    assert refused.status_code == 400
    assert "is now “Theirs”" in refused.text
    assert "You changed this too" in refused.text
    assert getattr(fresh(record), field) == "Theirs"

    assert client.post(url, sent(refused)).status_code == 302
    assert getattr(fresh(record), field) == "Mine"
    assert not other or getattr(fresh(record), other) == "Also theirs"


@each_edit
def test_a_patch_honours_if_match(lab, browse, route, prefix, who, make, field, other):
    record, client = make(lab), browse(getattr(lab, who))
    url = f"/api/v1/{prefix}/{record.pk}/"

    def patch(value, tag):
        body = {field: value} | ({"reason": "Typo"} if prefix == "specimens" else {})
        return client.patch(url, body, "application/json", headers={"If-Match": tag})

    read = client.get(url)["ETag"]
    first = patch("Theirs", read)
    assert [patch("Mine", tag).status_code for tag in (read, "nonsense", '""')] == [412] * 3
    assert getattr(fresh(record), field) == "Theirs"
    assert first["ETag"] == client.get(url)["ETag"] != read
    assert [patch("Mine", tag).status_code for tag in (f'"x", W/{first["ETag"]}', "*")] == [200] * 2


def test_declared_figures_are_merged_one_by_one_even_after_a_mistake(lab, browse):
    client, url = browse(lab.manager), reverse("change-valve-type", args=[lab.valve_type.pk])
    page = client.get(url)
    declared = lab.valve_type.declared | {"rated_travel": "2 in", "xt": ""}
    change_valve_type(lab.valve_type, lab.technician, declared=declared)
    mistaken = client.post(url, sent(page, model="", **{"declared.fl": "0.8"}))
    refused = client.post(url, sent(mistaken, model="CV-80"))
    assert "is now “2 in”" in refused.text
    assert "is now empty" in refused.text
    assert "You changed this too" not in refused.text
    client.post(url, sent(refused))
    saved = fresh(lab.valve_type).declared
    assert (saved["rated_travel"], saved["fl"], "xt" in saved) == ("2 in", "0.8", False)


def test_a_plan_is_stale_for_its_valves_but_not_for_work_on_it(lab, browse):
    campaign, spare, client = lab.plan(), lab.receive("Spare"), browse(lab.technician)
    url = reverse("change-plan", args=[campaign.pk])
    page = client.get(url)
    lab.run(campaign, "shell")
    valves = [campaign.specimens.get().pk, spare.pk]
    assert client.post(url, sent(page, reason="One more", specimens=valves)).status_code == 302
    refused = client.post(url, sent(page, reason="Moved", place="Hall 2"))
    assert "Valves is now" in refused.text
    client.post(url, sent(refused))
    assert (fresh(campaign).place, campaign.specimens.count()) == ("Hall 2", 2)


def test_a_version_that_cannot_be_read_counts_as_stale(lab, browse):
    client, url = browse(lab.manager), reverse("change-person", args=[lab.reviewer.pk])
    assert client.post(url, sent(client.get(url), loaded="cut sh:ort", full_name="X")).status_code == 400
    assert fresh(lab.reviewer).full_name == "Reviewer"


def test_a_procedure_that_someone_else_chose_is_not_overwritten_unawares(lab, browse):
    item = lab.plan().items.get(key="shell")
    theirs, mine = (lab.procedure("gb10869.shell", required_pressure=each) for each in ("7 MPa", "8 MPa"))
    client, url = browse(lab.technician), reverse("choose-procedure", args=[item.pk])
    opened = client.get(url)
    assert client.post(url, sent(client.get(url), procedure=theirs.pk)).status_code == 302

    refused = client.post(url, sent(opened, procedure=mine.pk))
    assert "You changed this too" in refused.text
    assert fresh(item).procedure == theirs
    assert client.post(url, sent(refused)).status_code == 302
    assert fresh(item).procedure == mine


def test_a_choice_that_someone_else_changed_is_told_by_its_label(lab, browse):
    client, url = browse(lab.manager), reverse("change-person", args=[lab.reviewer.pk])
    page = client.get(url)
    client.post(url, sent(page, roles=["technician", "reviewer"]))
    assert "is now “Technician, Reviewer”" in client.post(url, sent(page)).text
