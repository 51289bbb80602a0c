"""A laboratory with one record of every kind, and everyone who might ask for them."""

from contextlib import contextmanager

import pytest
from django.conf import settings
from django.core.files.base import ContentFile
from django.db import transaction
from django.test import Client

from certification.approvals import actions as approvals
from certification.campaigns.planning import add_item
from certification.campaigns.recording import attach_file
from certification.certificates.issuing import request_preview
from instruments.actions import add_calibration
from lims.accounts.people import change_person
from lims.accounts.tokens import create_token, live_token
from lims.jobs.runner import run_pending
from tests.api.bench import Bench
from tests.cast import Laboratory, signed
from tests.printing import print_quickly
from tests.routes.rule import INVOLVED, OTHER_BODY, OTHER_MAKER, STAFF
from tests.routes.table import MODULES
from tests.safety import SafetyBench

# Written into whatever only the laboratory and the body may read.
UNISSUED = "Under wraps"


class World:
    def __init__(self):
        self.lab = Laboratory("LAB")
        self._add_people(self.lab)
        self._add_issued_valve(self.lab)
        self._add_valve_under_test(self.lab)
        self._add_equipment(self.lab)
        self._add_safety_valves(self.lab)
        for module in MODULES:
            if hasattr(module, "furnish"):
                module.furnish(self)
        run_pending()

    def _add_people(self, lab):
        self.rival = Laboratory("RIVAL")
        self.people = {name: getattr(lab, name) for name in INVOLVED | OTHER_BODY | OTHER_MAKER}
        self.people["rival"] = self.rival.colleague("all-rounder", *STAFF)
        self.people["former"] = lab.colleague("former", *STAFF)
        self._tokens = {name: create_token(each, each, "Bench") for name, each in self.people.items()}
        self._sessions = {name: _session_of(each) for name, each in self.people.items()}
        self._clients = {False: Client(), True: Bench()}
        self.token = live_token(self._tokens["technician"])
        change_person(self.people["former"], lab.manager, is_active=False)

    def _add_issued_valve(self, lab):
        self.issued_specimen = lab.receive("SN-ISSUED")
        self.issued_campaign = lab.plan(self.issued_specimen, kind="type")
        self.document = lab.issued(self.issued_campaign)["test-report"]
        self.preview = request_preview(self.issued_campaign, lab.manager, "nameplate")
        self.plotted_run = self.issued_campaign.runs.get(test="flow")
        self.report = self.issued_specimen.reports.first()
        self.valve_type = lab.valve_type

    def _add_valve_under_test(self, lab):
        self.specimen = lab.receive("SN-FAILING")
        noise = lab.plan(self.specimen, kind="type").items.get(test="noise")  # which a log can be of
        self.campaign = approvals.submit_plan(add_item(noise, lab.technician), lab.technician)
        self.campaign = approvals.approve_plan(self.campaign, signed(lab.certifier), reason=UNISSUED)
        self.run = lab.run(self.campaign, "leakage", "leakage-fails.csv", notes=UNISSUED)
        self.attachment = attach_file(self.run, lab.technician, ContentFile(b"Seat", "seat.txt"), UNISSUED)
        self.item = self.campaign.items.filter(method="gb10869.shell").first()
        self.unplanned_specimen = lab.receive("SN-WAITING")

    def _add_equipment(self, lab):
        self.instrument = lab.instruments["pressure"]
        dates = {"calibrated_on": lab.days_ago(2), "valid_until": lab.days_ago(-400)}
        file = ContentFile(b"Calibrated", "certificate.txt")
        details = {"provider": "Metrology", "certificate": "CAL-FILED", "file": file}
        self.calibration = add_calibration(self.instrument, lab.manager, **dates, **details)
        self.shell_run = lab.run(self.campaign, "shell")  # which lets the body see that calibration

    def _add_safety_valves(self, lab):
        bench = SafetyBench(lab)
        self.safety_campaign = bench.under_test()
        for item in self.safety_campaign.items.filter(method="iso4126.operating")[:3]:
            bench.run(self.safety_campaign, item.test)

    def token_of(self, name):
        return self._tokens.get(name)

    def session_of(self, name):
        return self._sessions.get(name)

    def ask(self, name, method, url, body=None):
        """By token in the API, and by session elsewhere."""
        client = self._clients[url.startswith("/api/")]
        if isinstance(client, Bench):
            client.token = self.token_of(name)
            return client.send(method, url, body)
        client.cookies.clear()
        if name in self._sessions:
            client.cookies[settings.SESSION_COOKIE_NAME] = self._sessions[name]
        return client.post(url, body) if method == "POST" else client.generic(method, url)


def _session_of(person):
    client = Client()
    client.force_login(person)
    return client.cookies[settings.SESSION_COOKIE_NAME].value


@contextmanager
def undone():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


@pytest.fixture(scope="module")
def world(django_db_setup, django_db_blocker):
    """Built once for a module, all of whose tests must be marked `django_db`."""
    with django_db_blocker.unblock(), undone(), pytest.MonkeyPatch.context() as patch:
        print_quickly(patch)
        yield World()
