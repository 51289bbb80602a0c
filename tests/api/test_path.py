"""A type test from an empty register to the manufacturer's download, by token alone."""

import hashlib
import io
import zipfile

from django.core.files.base import ContentFile
from pypdf import PdfReader

from lims.jobs.runner import run_pending
from tests.api.bench import Bench, answered
from tests.cast import DECLARED, MATERIAL, NDT, PASSWORD, YEAR, example, hold

AT_THE_BENCH = {"leakage": {"medium": "water"}, "fl": {"kv": "63"}}


def test_a_valve_goes_from_receipt_to_its_delivery_set(lab):
    people = (lab.technician, lab.reviewer, lab.manager, lab.certifier, lab.maker)
    technician, reviewer, manager, certifier, maker = map(Bench, people)
    valve = receive(lab, technician, maker)
    calibrate(lab, manager)

    plan = {"kind": "type", "body": lab.body.pk, "options": {"reason": "new-product"}}
    campaign = technician.add("campaigns/", specimens=[valve], **plan)["id"]
    at = f"campaigns/{campaign}/"
    entry = {"campaign": campaign, "specimen": valve, "tested_on": lab.today}
    early = technician.send("POST", "runs/", {**entry, "test": "shell", **hold()})
    assert "has not been sent to the body" in answered(early, 409)["detail"]
    technician.act(at + "submit-plan/")
    assert certifier.act(at + "return-plan/", reason="Name the place")["state"] == "planning"
    technician.change(at, place="Hall 2")
    technician.act(at + "submit-plan/")
    assert approve(certifier, at, "plan") == "testing"

    mistype_and_correct(technician, entry)
    for test in technician.read(at + "tests/")["tests"]:
        if test["test"] != "shell":
            upload(technician, entry, test)
    run_pending()
    assert technician.read(at + "matrix/")["valves"][0]["verdict"] == "pass"

    technician.act(at + "submit-results/")
    assert approve(reviewer, at, "review") == "results-submitted"
    assert approve(certifier, at, "results") == "approved"
    decisions = [(d["step"], d["stands"]) for d in certifier.read(at + "decisions/")["results"]]
    assert decisions == [("plan", False), ("plan", True), ("review", True), ("results", True)]

    report = manager.add(at + "issue/", kind="test-report")
    assert (report["status"], report["pdf_url"]) == ("printing", None)
    assert manager.add(at + "issue-all/")["held"] == []
    assert maker.read("certificates/")["results"] == []
    run_pending()
    download(maker, valve)


def receive(lab, technician, maker):
    declared = DECLARED | {"rated_kv": 63}  # a number serves as well as a string
    valve_type = maker.add("valve-types/", laboratory=lab.organisation.pk, model="CV-API", declared=declared)
    maker.add("manuals/", valve_type=valve_type["id"], file=ContentFile(b"Read me", "说明书.txt"))
    valve = technician.add("specimens/", valve_type=valve_type["id"], serial="API-1", condition="Sound")["id"]
    maker.add("supplied-reports/", specimen=valve, kind="material", part="Body", reference="M", **MATERIAL)
    file = ContentFile(b"Film", "film.txt")
    maker.add("supplied-reports/", specimen=valve, kind="ndt", part="Body", reference="N", file=file, **NDT)
    return valve


def calibrate(lab, manager):
    scale = {"range_low": 0, "range_high": 10, "unit": "MPa", "error_of_scale": 0.1}
    gauge = manager.add("instruments/", tag="PT-9", name="Gauge", measures="pressure", **scale)
    assert gauge["objection"]
    dates = {"calibrated_on": lab.today, "valid_until": lab.today + YEAR}
    manager.add("calibrations/", instrument=gauge["id"], provider="Metrology", certificate="C-9", **dates)
    assert manager.read(f"instruments/{gauge['id']}/")["objection"] == ""


def mistype_and_correct(technician, entry):
    typed = {"instruments": {"pressure": "pt-9", "duration": "time"}}
    stray = technician.add("runs/", **entry, test="shell", **typed, **hold())
    assert stray["outcome"] == "reducing"
    assert technician.act(f"runs/{stray['id']}/void/", reason="Another valve")["is_live"] is False

    short = technician.add("runs/", **entry, test="shell", **typed, **hold(duration=0.5))
    run_pending()
    assert technician.read(f"runs/{short['id']}/")["outcome"] == "invalid"
    again = {"tested_on": entry["tested_on"], "reason": "A slipped point", **typed, **hold(duration=5)}
    corrected = technician.add(f"runs/{short['id']}/correct/", **again)
    run_pending()
    assert technician.read(f"runs/{corrected['id']}/")["result"]["verdict"] == "pass"
    old = technician.read(f"runs/{short['id']}/")
    assert (old["correction"], old["rows"][0]["duration"]) == (corrected["id"], "0.5")


def upload(technician, entry, test):
    key = test["test"]
    name = "flow-bench.xlsx" if key == "flow" else f"{key}.csv"
    tags = {f"instruments.{column}": kinds[0] for column, kinds in test["measures"].items()}
    parameters = AT_THE_BENCH.get(key, {})
    run = technician.add("runs/", **entry, test=key, file=example(name), parameters=parameters, **tags)
    original = technician.fetch(run["original"]["url"])
    assert original == example(name).read()
    assert run["original"]["sha256"] == hashlib.sha256(original).hexdigest()


def approve(person, at, step):
    seen = person.read(at + "readiness/")[step]
    assert seen["blockers"] == []
    stale = person.send("POST", f"{at}approve-{step}/", {"seen": "0" * 64, "password": PASSWORD})
    assert stale.status_code == 409
    return person.act(f"{at}approve-{step}/", seen=seen["content_hash"], password=PASSWORD)["state"]


def download(maker, valve):
    listed = maker.read("certificates/?serial=api-1")["results"]
    pdfs = {each["kind"]: maker.fetch(each["pdf_url"]) for each in listed}
    delivered = {"conformity", "quality", "packing-list"}
    assert pdfs.keys() == {"test-report", "type-certificate", "nameplate", *delivered}
    for each in listed:
        text = PdfReader(io.BytesIO(pdfs[each["kind"]])).pages[0].extract_text()
        assert ("API-1" if each["kind"] == "nameplate" else each["number"]) in text

    archive = zipfile.ZipFile(io.BytesIO(maker.fetch(f"specimens/{valve}/delivery/")))
    assert {archive.read(name) for name in archive.namelist()} == {b"Read me", *map(pdfs.get, delivered)}
