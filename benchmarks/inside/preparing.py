"""People, valves and pages for the clients to use."""

import uuid
from typing import Any
from unittest.mock import patch

from django.conf import settings
from django.core.management import call_command
from django.test import Client
from django.urls import reverse

from benchmarks.inside.workbook import filled_workbook
from certification.batches.registering import register_batch
from certification.batches.workbook import shared_tests
from certification.campaigns.models import Campaign
from certification.campaigns.planning import add_item, plan_campaign
from certification.demo.accounts import ACCOUNTS, PASSWORD
from certification.demo.equipment import TAGS
from certification.demo.supplies import supply_material_report, supply_ndt_report
from lims.accounts.models import Role, User
from lims.accounts.people import add_person
from lims.jobs.runner import run_pending
from lims.specimens.models import Specimen, ValveType
from lims.specimens.receipt import receive_specimen

_MODEL = "RC-80G"
_CAMPAIGN_PAGES = {
    "campaign, being tested": ("technician", "SB-501"),
    "campaign, to review": ("reviewer", "RC-1006"),
    "campaign, type test to approve": ("certifier", "RC-2001"),
    "campaign, type test issued": ("manager", "RC-1001"),
    "campaign, range of safety valves": ("manager", "SV-A-100"),
}


def found() -> None:
    """The demo. Nobody opens its documents, so blank pages spare the time of printing them."""
    import weasyprint

    call_command("migrate", interactive=False, verbosity=0)
    blank = weasyprint.HTML(string="").write_pdf()
    with patch("certification.certificates.rendering.render_pdf", return_value=blank):
        call_command("build_demo")


def facts() -> dict[str, Any]:
    pages = {f"worklist, {name}": (name, reverse("home")) for name in ACCOUNTS if name != "other-maker"}
    for route in ("specimens", "campaigns", "batches", "documents", "instruments"):
        pages[f"list of {route}"] = ("technician", reverse(route))
    pages["list of specimens, maker"] = ("maker", reverse("specimens"))
    pages["list of documents, maker"] = ("maker", reverse("documents"))
    pages["list of campaigns, certifier"] = ("certifier", reverse("campaigns"))
    pages["serial search"] = ("technician", reverse("search", query={"q": "RC-1004"}))
    for name, (person, serial) in _CAMPAIGN_PAGES.items():
        pages[name] = (
            person,
            Campaign.objects.filter(specimens__serial=serial).earliest("pk").get_absolute_url(),
        )
    return {
        "pages": pages,
        "sessions": {name: _session(_person(name)) for name in ACCOUNTS},
        "password": PASSWORD,
        "valve_type": ValveType.objects.get(model=_MODEL).pk,
        "today": str(_person("technician").organisation.today()),
        "instruments": TAGS,
    }


def awaiting_flow(count: int) -> list[dict[str, int]]:
    """Campaigns whose flow characteristic is still to be measured."""
    by, valve_type, planned = _person("technician"), ValveType.objects.get(model=_MODEL), []
    for _ in range(count):
        receipt = {"serial": _unique(), "received_on": by.organisation.today(), "condition": "Sound"}
        specimen = receive_specimen(by, valve_type=valve_type, **receipt)
        campaign = plan_campaign(by, specimens=[specimen], kind=Campaign.Kind.FACTORY.value)
        for item in campaign.items.filter(test="flow"):
            add_item(item, by)
        planned.append({"campaign": campaign.pk, "specimen": specimen.pk})
    return planned


def technicians(count: int) -> list[str]:
    """Their sessions."""
    by, roles = _person("manager"), [Role.TECHNICIAN.value]
    return [
        _session(
            add_person(by.organisation, by, username=_unique(), full_name=f"Technician {n}", roles=roles)
        )
        for n in range(count)
    ]


def order(name: str, valves: int) -> dict[str, Any]:
    """A registered batch with its manufacturer's reports, and its workbook in the data folder."""
    serials = [f"{name}-{number:04d}" for number in range(valves)]
    valve_type, maker = ValveType.objects.get(model=_MODEL), _person("maker")
    batch = register_batch(
        _person("technician"), valve_type=valve_type, serials=",".join(serials), condition="Sound"
    )
    run_pending()
    for specimen in Specimen.objects.filter(membership__batch=batch):
        supply_material_report(specimen, maker)
        supply_ndt_report(specimen, maker)
    tests = list(shared_tests(batch))
    (settings.DATA_DIR / f"{name}.xlsx").write_bytes(filled_workbook(tests, serials))
    return {"id": batch.pk, "tests": tests, "workbook": f"{name}.xlsx", "valves": valves}


def _person(username: str) -> User:
    return User.objects.get(username=username)


def _session(person: User) -> str:
    client = Client()
    client.force_login(person)
    return client.cookies[settings.SESSION_COOKIE_NAME].value


def _unique() -> str:
    return uuid.uuid4().hex[:12]
