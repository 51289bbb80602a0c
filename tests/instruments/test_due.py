import datetime

import pytest
from django.core.mail import EmailMessage

from instruments.actions import change_instrument
from instruments.calendar_feed import open_feed
from instruments.due import due_within
from lims.accounts.people import change_person, set_preferences
from lims.jobs.models import Job
from lims.jobs.runner import run_pending
from lims.jobs.sweep import do_chores
from tests.api.bench import Bench


def test_the_list_has_the_unusable_first_then_those_due_within_thirty_days(lab, rival, browse):
    for tag, left in (("IN-31", 31), ("IN-30", 30), ("TODAY", 0), ("PAST", -1), ("GONE", -9)):
        instrument = lab.instrument(tag, "pressure", valid_until=lab.days_ago(-left))
    change_instrument(instrument, lab.manager, retired_on=lab.today)
    rival.instrument("THEIRS", "pressure", valid_until=lab.today)
    listed = [(due.instrument.tag, due.days_left) for due in due_within(lab.organisation)]
    assert listed == [("PAST", -1), ("TODAY", 0), ("IN-30", 30)]
    page = browse(lab.technician).get("/instruments/due/").text
    assert [tag in page for tag in ("IN-30", "IN-31", "THEIRS")] == [True, False, False]
    found = Bench(lab.technician).read("instruments/due/?days=0")["results"]
    assert [each["tag"] for each in found] == ["PAST", "TODAY"]


def test_the_feed_is_a_calendar_in_which_a_name_stays_text(lab, rival, pg, client):
    pg.calibrate(10, until=-20)
    name = "压力表" * 12 + "; a,b\\c\r\nEND:VEVENT"
    change_instrument(pg.instrument, lab.manager, name=name)
    rival.instrument("THEIRS", "pressure")
    response = client.get(Bench(lab.technician).act("instruments/open-calendar/")["url"])
    assert response["Content-Type"] == "text/calendar; charset=utf-8"
    assert max(map(len, response.content.split(b"\r\n"))) <= 75
    lines = response.text.replace("\r\n ", "").split("\r\n")
    assert f"DTSTART;VALUE=DATE:{lab.days_ago(-20):%Y%m%d}" in lines
    assert "SUMMARY:Last valid day: PG-7 " + "压力表" * 12 + r"\; a\,b\\c\nEND:VEVENT" in lines
    assert lines.count("BEGIN:VEVENT") == lines.count("END:VEVENT") == len(lab.instruments) + 1
    assert "THEIRS" not in response.text


def test_an_address_ends_when_it_is_replaced_or_revoked_or_its_owner_leaves(lab, browse, client):
    owner = browse(lab.technician)

    def address():
        url = owner.post("/instruments/due/calendar/").context["address"]
        assert client.get(url).status_code == 200
        return url

    first, second = address(), address()
    assert client.get(first).status_code == 404
    assert second not in owner.get("/instruments/due/").text
    owner.post("/instruments/due/calendar/revoke/")
    assert client.get(second).status_code == 404
    third = address()
    change_person(lab.technician, lab.manager, is_active=False)
    assert client.get(third).status_code == 404


@pytest.fixture
def mail(lab, settings, mailoutbox):
    """Does the worker's rounds, and gives all the mail so far."""
    settings.EMAIL_URL = "memorymail://"
    for person in (lab.manager, lab.technician):
        type(person).objects.filter(pk=person.pk).update(email=f"{person.username}@example.com")

    def rounds():
        do_chores()
        run_pending()
        return mailoutbox

    return rounds


def test_managers_are_told_once_when_it_is_due_and_once_when_it_has_run_out(lab, pg, mail, monkeypatch):
    pg.calibrate(10, until=-31)
    today = lab.today
    for days, count in ((0, 0), (1, 1), (2, 1), (31, 1), (32, 2), (33, 2)):
        day = today + datetime.timedelta(days)
        monkeypatch.setattr(type(lab.organisation), "today", lambda _self, day=day: day)
        assert len(mail()) == count, days
    due, overdue = mail()
    assert due.to == overdue.to == ["manager@example.com"]
    assert "PG-7 Gauge: valid until" in due.body
    assert "PG-7 Gauge: ran out on" in overdue.body


def test_a_reminder_and_a_calendar_are_in_their_readers_language(lab, pg, mail, client):
    pg.calibrate(10, until=-3)
    manager = set_preferences(lab.manager, language="fr")
    [reminder] = mail()
    assert reminder.subject.startswith("Étalonnages à prévoir")
    assert f"valable jusqu’au {lab.days_ago(-3):%d/%m/%Y}" in reminder.body
    assert "Dernier jour de validité" in client.get(f"/calendar/{open_feed(manager)}.ics").text


def test_nothing_is_queued_where_mail_is_not_set_up(pg, mail, settings):
    pg.calibrate(10, until=-3)
    settings.EMAIL_URL = ""
    assert (mail(), Job.objects.count()) == ([], 0)


def test_a_mail_is_tried_again_if_its_server_fails_and_not_if_its_job_runs_twice(pg, mail, monkeypatch):
    pg.calibrate(10, until=-3)
    send = EmailMessage.send

    def fail_once(_message):
        monkeypatch.setattr(EmailMessage, "send", send)
        raise ConnectionRefusedError

    monkeypatch.setattr(EmailMessage, "send", fail_once)
    assert len(mail()) == 1
    assert Job.objects.get().attempts == 2
    Job.objects.update(state=Job.State.QUEUED)
    assert len(mail()) == 1
