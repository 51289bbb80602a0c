"""The people and records that tests share, and short ways to move a valve along. All use the real actions."""

import datetime

from django.core.files.base import ContentFile

from certification.approvals import actions as approvals
from certification.approvals.signatures import sign
from certification.campaigns import planning, recording
from certification.campaigns.planned_tests import planned_tests
from certification.campaigns.procedures import add_procedure
from certification.campaigns.progress import progress_of
from certification.certificates.issuing import issue_all
from certification.certificates.models import Document
from instruments.actions import add_calibration, add_instrument
from instruments.fitness import read_with
from lims.accounts.models import Organisation, User
from lims.accounts.organisations import add_partner, found_laboratory
from lims.accounts.people import add_person
from lims.jobs.runner import run_pending
from lims.readings.columns import accepted_columns
from lims.resources import EXAMPLES
from lims.specimens.receipt import add_report, receive_specimen
from lims.specimens.valve_types import add_manual, add_valve_type

DECLARED = {
    "size": "80",
    "pn": "40",
    "body_material": "WCB",
    "actuator": "pneumatic",
    "signal_range": "4-20 mA",
    "rated_travel": "40 mm",
    "rated_kv": "63",
    "characteristic": "equal-percentage",
    "rangeability": "50",
    "fl": "0.9",
    "xt": "0.72",
    "leakage_class": "IV",
}
MATERIAL = {"grade": "WCB", "composition": "C 0.22 %", "properties": "Rm 520 MPa"}
NDT = {"technique": "RT", "findings": "No indication", "acceptable": True}
RANGES = {
    "pressure": (-100, 100_000, "kPa"),
    "flow": (0, 10_000, "m3/h"),
    "temperature": (-50, 600, "°C"),
    "length": (-10, 1000, "mm"),
    "signal": (0, 30, "mA"),
    "time": (0, 100_000, "s"),
    "volume": (0, 1_000_000, "mL"),
    "sound": (0, 200, "dB(A)"),
}
YEAR = datetime.timedelta(days=365)
PASSWORD = "signed by the cast"


def with_password(person):
    person.set_password(PASSWORD)
    person.save(update_fields=["password"])
    return person


def signed(person):
    """What an approving action takes. Someone who has no password is given the cast's."""
    return sign(person if person.has_usable_password() else with_password(person), PASSWORD)


def example(name):
    return ContentFile((EXAMPLES / "gb10869" / name).read_bytes(), name)


class Laboratory:
    """A laboratory with one person in each role, a body, two manufacturers and a calibrated bench."""

    def __init__(self, code):
        self.suffix = "" if code == "LAB" else f"-{code.lower()}"
        self.organisation = Organisation(name=f"Laboratory {code}", code=code, time_zone="Asia/Shanghai")
        manager = User(username=f"manager{self.suffix}", full_name="Manager")
        self.manager = found_laboratory(self.organisation, manager, None)
        self.technician = self.colleague("technician", "technician")
        self.reviewer = with_password(self.colleague("reviewer", "reviewer"))
        self.certifier = with_password(self.outsider("certifier", "body"))
        self.other_certifier = self.outsider("other-certifier", "body")
        self.maker = self.outsider("maker", "manufacturer")
        self.other_maker = self.outsider("other-maker", "manufacturer")
        self.body = self.certifier.organisation
        self.instruments = {kind: self.instrument(kind, kind) for kind in RANGES}
        hold = {"required_duration": "3 min"}
        self.procedure("gb10869.shell", required_pressure="6 MPa", **hold)
        self.procedure("gb10869.air-chamber", required_pressure="400 kPa", allowed_drop="2.5 kPa", **hold)
        self.valve_type = self.add_type("CV-80")

    @property
    def today(self):
        return self.organisation.today()

    def colleague(self, name, *roles):
        details = {"username": name + self.suffix, "full_name": name.title(), "roles": list(roles)}
        return add_person(self.organisation, self.manager, **details)

    def outsider(self, name, kind):
        firm = add_partner(self.manager, kind=kind, name=f"Firm of {name}{self.suffix}")
        return add_person(firm, self.manager, username=name + self.suffix, full_name=name.title())

    def instrument(self, tag, measures, **calibration):
        """It is good to 0.01 % of reading, over a range that takes any reading of the examples."""
        low, high, unit = RANGES[measures]
        details = {"name": "Gauge", "measures": measures, "range_low": low, "range_high": high, "unit": unit}
        instrument = add_instrument(self.manager, tag=tag, error_of_reading=0.01, **details)
        dates = {"calibrated_on": self.today - YEAR, "valid_until": self.today + YEAR, **calibration}
        add_calibration(instrument, self.manager, provider="Metrology", certificate=f"CAL-{tag}", **dates)
        return instrument

    def procedure(self, method, **parameters):
        return add_procedure(
            self.manager, method=method, name=method, source="Made up", parameters=parameters
        )

    def add_type(self, model, **declared):
        firm = self.maker.organisation
        return add_valve_type(self.technician, manufacturer=firm, model=model, declared=DECLARED | declared)

    def receive(self, serial="SN-1", **details):
        details = {"valve_type": self.valve_type, "received_on": self.today - YEAR, **details}
        return receive_specimen(self.technician, serial=serial, condition="Sound", **details)

    def plan(self, *specimens, kind="factory", **details):
        if kind == "type":
            details = {"body": self.body, "options": {"reason": "new-product"}, **details}
        specimens = specimens or [self.receive(f"SN-{self.valve_type.specimens.count() + 1}")]
        return planning.plan_campaign(self.technician, specimens=specimens, kind=kind, **details)

    def entry(self, campaign, test, file=None, **details):
        """The passing example of a test, unless a file or rows are given."""
        columns = accepted_columns(planned_tests(campaign)[test].method)
        instruments = {name: self.instruments[read_with(f)[0]] for name, f in columns.items() if read_with(f)}
        parameters = {"leakage": {"medium": "water"}, "fl": {"kv": "63"}}.get(test, {})
        details = {"tested_on": self.today, "instruments": instruments, "parameters": parameters, **details}
        return recording.Entry(file=None if "rows" in details else example(file or f"{test}.csv"), **details)

    def run(self, campaign, test, file=None, *, specimen=None, by=None, **details):
        entry = self.entry(campaign, test, file, **details)
        specimen = specimen or campaign.specimens.first()
        run = recording.record_run(campaign, by or self.technician, specimen, test, entry)
        run_pending()
        return type(run).objects.get(pk=run.pk)

    def tested(self, campaign=None, **files):
        """Every planned test is run on every valve; `leakage="leakage-fails.csv"` swaps one example."""
        campaign = campaign or self.plan()
        if campaign.state == "planning":
            campaign = approvals.approve_plan(
                approvals.submit_plan(campaign, self.technician), signed(self.certifier)
            )
        for specimen in campaign.specimens.all():
            for test in planned_tests(campaign):
                self.run(campaign, test, files.get(test), specimen=specimen)
        return campaign

    def approved(self, campaign=None, **files):
        campaign = approvals.submit_results(self.tested(campaign, **files), self.technician)
        campaign = approvals.approve_review(campaign, signed(self.reviewer))
        return approvals.approve_results(campaign, signed(self.certifier)) if campaign.body else campaign

    def supply_papers(self, specimen):
        """All that the quality certificate and the delivery set need from the manufacturer."""
        for kind, details in (("material", MATERIAL), ("ndt", NDT)):
            file = ContentFile(b"report", f"{kind}.txt")
            add_report(specimen, self.maker, kind=kind, part="Body", reference=kind, file=file, **details)
        add_manual(specimen.valve_type, self.maker, ContentFile(b"manual", "manual.txt"))

    def issued(self, campaign=None, **files):
        """Every document that can be issued is, and is printed; they come by kind."""
        campaign = self.approved(campaign, **files)
        for specimen in campaign.specimens.all():
            self.supply_papers(specimen)
        documents, _held = issue_all(campaign, self.manager)
        run_pending()
        return {each.kind: Document.objects.get(pk=each.pk) for each in documents}

    def only(self, *keys, specimen=None, **details):
        """A campaign with all its other items waived, which is much quicker to test."""
        campaign = self.plan(*filter(None, [specimen]), **details)
        for item in campaign.items.filter(demand="required").exclude(key__in=keys):
            campaign = planning.waive_item(item, self.technician, "Not ordered")
        return campaign

    def days_ago(self, days):
        return self.today - datetime.timedelta(days)


def fresh(record):
    return type(record).objects.get(pk=record.pk)


def cell(campaign, key):
    """Where an item stands, for the campaign's first valve."""
    return next(each for each in progress_of(fresh(campaign))[0].cells if each.item.key == key)


def hold(pressure="6", duration="5", leak_seen="no"):
    """A typed shell or packing test, in MPa and minutes: `lab.run(campaign, "shell", **hold())`."""
    row = {"pressure": pressure, "duration": duration, "leak_seen": leak_seen}
    return {"units": {"pressure": "MPa", "duration": "min"}, "rows": [row]}


def unreduced(lab, campaign, test, file=None, **details):
    """A run that the worker has not reached yet."""
    entry = lab.entry(campaign, test, file, **details)
    return recording.record_run(campaign, lab.technician, campaign.specimens.first(), test, entry)


def signed_off(lab, campaign):
    """Approved with the runs that it has."""
    campaign = approvals.approve_review(
        approvals.submit_results(campaign, lab.technician), signed(lab.reviewer)
    )
    return approvals.approve_results(campaign, signed(lab.certifier)) if campaign.body else campaign
