from django.core.files.base import ContentFile

from certification.campaigns.recording import Entry
from certification.uploads.actions import record_from_log, upload_log
from lims.jobs.runner import run_pending
from lims.readings.logs.stretches import Stretch
from tests.routes.rule import (
    LAB_AND_BODY,
    MANAGER,
    OTHER_MAKER,
    RIVAL,
    SIGNED_IN,
    STAFF,
    SUPPLIERS,
    TECHNICIAN,
    rule,
    the,
)

_TEST = (the.campaign, the.specimen, "leakage")
_STRETCH = {"start": 0, "end": 20}


def a_log(world):
    return ContentFile(
        ("Time [s],Level [dB(A)]\n" + "".join(f"{n},70\n" for n in range(30))).encode(), "a.csv"
    )


def furnish(world):
    lab = world.lab
    world.log = upload_log(world.campaign, lab.technician, world.specimen, "noise", a_log(world))
    run_pending()
    entry = Entry(tested_on=lab.today, instruments={"level": lab.instruments["sound"]})
    world.log.refresh_from_db()
    world.log_reading = record_from_log(world.log, lab.technician, [Stretch(0, 10)], entry).log_reading


_FILE = {"campaign": the.campaign, "test": "noise", "file": a_log}
_ENTRY = {"tested_on": the.lab.today, "instruments": {"level": "sound"}, "reason": "Again"}

RULES = {
    "preview-run-file": rule(TECHNICIAN, *_TEST, sends={"file": a_log}),
    "upload-log": rule(TECHNICIAN, *_TEST, sends={"file": a_log}),
    "log": rule(TECHNICIAN, the.log),
    "read-log": rule(TECHNICIAN, the.log, sends={"encoding": "cp1252"}),
    "log-progress": rule(TECHNICIAN, the.log),
    "log-series": rule(TECHNICIAN, the.log),
    "log-channels": rule(TECHNICIAN, the.log, sends={"save_as": "Bench 2", "choices": '{"datum": "gauge"}'}),
    "examine-log": rule(TECHNICIAN, the.log),
    "api:file-previews-list": rule(TECHNICIAN | MANAGER, sends=_FILE),
    "api:curve-previews-list": rule(SUPPLIERS | RIVAL | OTHER_MAKER, sends={"file": a_log}),
    "api:logs-list": rule(SIGNED_IN, writers=TECHNICIAN, sends=_FILE | {"specimen": the.specimen}),
    "api:logs-detail": rule(STAFF, the.log),
    "api:logs-file": rule(STAFF, the.log),
    "api:logs-series": rule(STAFF, the.log),
    "api:logs-read-again": rule(TECHNICIAN, the.log, sends={"choices": {"encoding": "cp1252"}}),
    "api:logs-examine": rule(TECHNICIAN, the.log, sends={"stretches": [_STRETCH]}),
    "api:logs-record": rule(TECHNICIAN, the.log, sends=_ENTRY | {"stretches": [_STRETCH]}),
    "api:log-readings-list": rule(SIGNED_IN),
    "api:log-readings-detail": rule(LAB_AND_BODY, the.log_reading),
}
