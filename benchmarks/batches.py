"""A batch from its workbook to its signed documents: `batch`, `workers` and `memory`."""

import io
import time
import zipfile
from dataclasses import dataclass
from functools import cache
from typing import Any

from benchmarks.client import BenchError
from benchmarks.laboratory import Laboratory, Server
from benchmarks.session import Figure, Session, say

DOCUMENTS_A_VALVE = 5
_SIGNED = "certificates_rendition WHERE key_id IS NOT NULL"
_WARM_UP = 2  # valves: one for each worker

Order = dict[str, Any]


@dataclass(frozen=True)
class Delivery:
    laboratory: Laboratory
    seconds: float
    megabytes: dict[int, float]  # of the printing workers, by the number of documents printed


def batch(session: Session) -> Figure:
    delivery = _delivered(session, 2)
    alone, cpu = delivery.laboratory.inside("printing.weasyprint_alone", batch=_ordered(session)[1]["id"])
    say(f"WeasyPrint alone used {cpu:.1f} s of CPU.")
    return Figure(delivery.seconds, alone)


def workers(session: Session) -> Figure:
    return Figure(_delivered(session, 2).seconds, _delivered(session, 1).seconds)


def memory(session: Session) -> Figure:
    """Of the one worker that prints the whole batch: at its end, and after a fifth of it."""
    sizes = _delivered(session, 1).megabytes
    early = min(printed for printed in sizes if printed >= max(sizes) / 5)
    say(f"The worker was weighed after {early} and {max(sizes)} documents.")
    return Figure(sizes[max(sizes)], sizes[early])


@cache
def _ordered(session: Session) -> tuple[Laboratory, Order, Order]:
    """With the order to be timed, and one that warms the workers up."""
    laboratory = session.demo.copied(session.folder / "ordered")
    sizes = {"ORDER": session.sizes.valves, "WARM-UP": _WARM_UP}
    order, warm_up = (laboratory.inside("preparing.order", name=name, valves=n) for name, n in sizes.items())
    return laboratory, order, warm_up


@cache
def _delivered(session: Session, printers: int) -> Delivery:
    ordered, order, warm_up = _ordered(session)
    with ordered.copied(session.folder / f"workers{printers}").serving(printers) as server:
        say(f"With --workers={printers}, first to warm up and then to be timed:")
        _deliver(server, warm_up)
        return _deliver(server, order)


def _deliver(server: Server, order: Order) -> Delivery:
    laboratory = server.laboratory
    facts, path, earlier = laboratory.facts, f"batches/{order['id']}/", laboratory.count(_SIGNED)
    tests = {
        key: {"tested_on": facts["today"], "instruments": facts["instruments"][key]} for key in order["tests"]
    }
    workbook = (order["workbook"], (laboratory.folder / order["workbook"]).read_bytes())
    moments, megabytes = {}, {}

    def take(person: str, step: str, body: dict[str, Any], file: tuple[str, bytes] | None = None) -> None:
        server.client(person).write(f"{path}{step}/", body, file)
        looks = 0
        while laboratory.is_busy():
            time.sleep(0.1)
            if step == "issue" and (looks := looks + 1) % 50 == 0:
                megabytes[laboratory.count(_SIGNED) - earlier] = server.megabytes("--name=documents")
        moments[step] = time.perf_counter() - began

    began = time.perf_counter()
    take("technician", "upload", {"tests": tests}, workbook)
    take("technician", "submit-results", {})
    seen = server.client("reviewer").read(f"{path}grid/")["seen"]
    take("reviewer", "approve-review", {"seen": seen, "password": facts["password"]})
    take("manager", "issue", {})
    printed = laboratory.count(_SIGNED) - earlier
    megabytes[printed] = server.megabytes("--name=documents")
    if printed != DOCUMENTS_A_VALVE * order["valves"]:
        raise BenchError(f"{order['valves']} valves got {printed} signed documents.")
    ends = ", ".join(f"{step} at {seconds:.1f} s" for step, seconds in moments.items())
    say(f"{order['valves']} valves, {printed} documents: {ends}.")
    _fetch_archive(server, path, printed)
    return Delivery(laboratory, moments["issue"], megabytes)


def _fetch_archive(server: Server, path: str, printed: int) -> None:
    began = time.perf_counter()
    content = server.client("maker").get(f"/api/v1/{path}archive/")
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        found = sum("/" in name for name in archive.namelist())  # the manual is in no valve's folder
    if found != printed:
        raise BenchError(f"The ZIP has {found} of {printed} documents.")
    say(f"Their ZIP of {len(content) / 2**20:.0f} MB took {time.perf_counter() - began:.1f} s more.")
