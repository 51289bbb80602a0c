"""A batch from its workbook to its signed documents: `batch`, `workers` and `memory`."""

import os
import time
from dataclasses import dataclass
from functools import cache
from typing import Any

from benchmarks.client import BenchError
from benchmarks.laboratory import Laboratory
from benchmarks.session import Figure, Session, say

DOCUMENTS_A_VALVE = 5
_SIGNED = "certificates_rendition WHERE key_id IS NOT NULL"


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


def _children_cpu() -> float:
    return os.times().children_user + os.times().children_system


@cache
def _ordered(session: Session) -> tuple[Laboratory, dict[str, Any]]:
    laboratory = session.demo.copied(session.folder / "ordered")
    return laboratory, laboratory.inside("preparing.order", valves=session.sizes.valves)


@cache
def _delivered(session: Session, printers: int) -> Delivery:
    ordered, order = _ordered(session)
    laboratory = ordered.copied(session.folder / f"workers{printers}")
    facts, path, earlier = laboratory.facts, f"batches/{order['id']}/", laboratory.count(_SIGNED)
    tests = {
        key: {"tested_on": facts["today"], "instruments": facts["instruments"][key]} for key in order["tests"]
    }
    workbook = ("order.xlsx", (laboratory.folder / "order.xlsx").read_bytes())
    moments, megabytes, used = {}, {}, _children_cpu()
    with laboratory.serving(printers) as server:

        def take(person: str, step: str, body: dict[str, Any], file: tuple[str, bytes] | None = None) -> None:
            server.client(person).write(f"{path}{step}/", body, file)
            looks = 0
            while laboratory.is_busy():
                time.sleep(0.05)
                if step == "issue" and (looks := looks + 1) % 20 == 0:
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
    if printed != DOCUMENTS_A_VALVE * session.sizes.valves:
        raise BenchError(f"{session.sizes.valves} valves got {printed} signed documents.")
    ends = ", ".join(f"{step} at {seconds:.1f} s" for step, seconds in moments.items())
    say(f"{session.sizes.valves} valves, {printed} documents, --workers={printers}: {ends}.")
    say(f"The server and its workers used {_children_cpu() - used:.1f} s of CPU, with their starts.")
    return Delivery(laboratory, moments["issue"], megabytes)
