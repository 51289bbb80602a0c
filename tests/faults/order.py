"""A batch that is taken through the API in lots, each of which meets one fault while it is worked on."""

import io
import json
import os
import threading
import time
import uuid
import zipfile
from contextlib import contextmanager, suppress

import requests

from certification.demo.batch import example_workbook
from tests.cast import PASSWORD
from tests.installation import ask
from tests.running import eventually

VALVES = int(os.environ.get("FAULT_VALVES", "200"))
RECOVERY_SECONDS = 120
# With no papers from its manufacturer, a valve that passes is owed these.
DOCUMENT_KINDS = ["conformity", "nameplate", "test-report"]
UNFINISHED = "jobs_job WHERE state IN ('queued', 'running')"
_MOST_UPLOADS = 600


class Order:
    def __init__(self, site, server):
        self.site, self.server, self.acknowledged = site, server, {}
        self.facts = json.loads(site.python("from tests.faults.founding import found; found()"))
        self.serials = [f"A-{number:03d}" for number in range(1, VALVES + 1)]
        receipt = {"valve_type": self.facts["valve_type"], "condition": "Sound"}
        batch = self.ask("technician", "batches/", {"serials": ",".join(self.serials), **receipt}).json()
        self.path = f"batches/{batch['id']}/"
        self.settle()
        for item in self.facts["other_items"]:  # one test keeps the documents short
            self.ask("technician", f"{self.path}waive/", {"item": item, "reason": "Not ordered"})
            self.settle()

    def ask(self, person, path, body=None, **files):
        response = ask(self.server, path, self.facts["tokens"][person], body, **files)
        assert response.ok, response.text
        return response

    def settle(self):
        eventually(lambda: not self.site.count(UNFINISHED))

    def undergo(self, *faults):
        """Each fault strikes its lot twice: while the readings are taken in, and while it is printed."""
        for number, fault in enumerate(faults):
            lot = self.serials[number * VALVES // len(faults) : (number + 1) * VALVES // len(faults)]
            with self._meeting(fault, "batches"):
                self._upload(lot)
            only = {"serials": ",".join(lot)}
            self.ask("technician", f"{self.path}submit-results/", only)
            self.settle()
            seen = self.ask("reviewer", f"{self.path}grid/").json()["seen"]
            self.ask("reviewer", f"{self.path}approve-review/", {"seen": seen, "password": PASSWORD, **only})
            self.settle()
            with self._meeting(fault, "documents"):
                self.ask("manager", f"{self.path}issue/", only)
            assert self._documents() == dict.fromkeys(
                self.serials[: self.serials.index(lot[-1]) + 1], DOCUMENT_KINDS
            )
            assert self.site.command("audit", "verify").startswith("Intact.")
        self._check_that_nothing_is_lost_or_doubled()

    def _upload(self, lot):
        conditions = {
            "tested_on": self.facts["today"],
            "instruments": self.facts["gauges"],
        }
        content = example_workbook({"shell": dict.fromkeys(lot, "shell")}).read()
        body, file = {"tests": {"shell": conditions}}, ("lot.xlsx", content)
        task = self.ask("technician", f"{self.path}upload/", body, file=file).json()
        self.acknowledged[f"batch-tasks/{task['id']}/file/"] = content

    @contextmanager
    def _meeting(self, fault, queue):
        """`fault` gets a busy worker's name. Once it has mended the cause, it says how many it killed."""
        (earlier,) = self.site.rows("SELECT max(id) FROM jobs_job")[0]
        at_work = f"SELECT worker FROM jobs_job WHERE state = 'running' AND queue = '{queue}'"
        with self._technician_at_work():
            yield
            killed = fault(eventually(lambda: self.site.rows(at_work))[0][0]) or 0
            recovered = time.monotonic()
            self.settle()
        seconds = time.monotonic() - recovered
        print(f"{fault.__name__} among the {queue}: all done {seconds:.0f} s after recovery")
        assert seconds < RECOVERY_SECONDS
        assert self.site.rows("SELECT handler, error FROM jobs_job WHERE state = 'failed'") == []
        # A killed worker may have been inside a reduction of its batch's job.
        assert self.site.count(f"jobs_job WHERE attempts > 1 AND id > {earlier}") <= 2 * killed

    @contextmanager
    def _technician_at_work(self):
        def attach_photographs():
            for _ in range(_MOST_UPLOADS):
                content, token = uuid.uuid4().bytes * 1000, self.facts["tokens"]["technician"]
                with suppress(requests.RequestException):
                    run, file = {"run": self.facts["run"]}, ("seat.bin", content)
                    if (answer := ask(self.server, "attachments/", token, run, file=file)).ok:
                        self.acknowledged[f"attachments/{answer.json()['id']}/file/"] = content
                if done.wait(0.5):
                    break

        done, technician = threading.Event(), threading.Thread(target=attach_photographs, daemon=True)
        technician.start()
        try:
            yield
        finally:
            done.set()
            technician.join()

    def _documents(self):
        """Every document, by valve. One that is not printed shows as None."""
        found = {}
        for serial, kind, printed in self.site.rows(
            """SELECT member.serial, document.kind, rendition.id FROM certificates_document document
            JOIN batches_member member ON member.campaign_id = document.campaign_id
            LEFT JOIN certificates_rendition rendition ON rendition.job_id = document.job_id ORDER BY 1, 2"""
        ):
            found.setdefault(serial, []).append(printed and kind)
        return found

    def _check_that_nothing_is_lost_or_doubled(self):
        assert any(path.startswith("attachments/") for path in self.acknowledged)
        for path, content in self.acknowledged.items():
            assert self.ask("technician", path).content == content, path
        assert self.site.count("campaigns_run") == self.site.count("campaigns_result") == VALVES + 1
        numbers = self.site.rows("SELECT number FROM certificates_document WHERE kind = 'test-report'")
        assert sorted(int(number.rpartition("-")[2]) for (number,) in numbers) == list(range(1, VALVES + 1))
        with zipfile.ZipFile(io.BytesIO(self.ask("maker", f"{self.path}archive/").content)) as archive:
            pdfs = [name for name in archive.namelist() if archive.read(name).startswith(b"%PDF-")]
        assert len(pdfs) == VALVES * len(DOCUMENT_KINDS)
        eventually(lambda: not self.site.count("audit_entry WHERE position IS NULL"))
        eventually(lambda: ask(self.server, "/healthz").ok)
