"""The lines that a person waits for: `pages`, `changed`, `growth` and `verdict`, and the memory at rest."""

import re
import time
import uuid
from contextlib import ExitStack
from functools import cache
from statistics import median
from typing import Any

from benchmarks.client import BenchError, Client
from benchmarks.laboratory import ROOT, Laboratory, Server
from benchmarks.session import Figure, Session, p95, say

BARE = "/bare/"
IDLE_MEGABYTES = 400
_BASELINE = "bare list"
_WARM_UP = 2
_POLL_SECONDS = 0.02

Times = dict[str, list[float]]


def pages(session: Session) -> Figure:
    return _slowest(*_timed_pages(session, (session.large,), after_writes=False))


def changed(session: Session) -> Figure:
    """A worklist or a campaign's page is kept until anything happens. Here something always has."""
    return _slowest(_timed_pages(session, (session.large, session.small), after_writes=True)[0])


def growth(session: Session) -> Figure:
    """The page that grows most, with none kept. Medians, since the worst of many p95s is mostly chance."""
    large, small = _timed_pages(session, (session.large, session.small), after_writes=True)
    figures = [Figure(median(large[name]), median(small[name])) for name in large if name != _BASELINE]
    return max(figures, key=lambda figure: figure.ratio)


def verdict(session: Session) -> Figure:
    waiting = session.large.inside("preparing.awaiting_flow", count=session.sizes.samples + _WARM_UP)
    with session.large.serving() as server:
        client, ours, bare = server.client("technician"), [], []
        for valve in waiting:
            began = time.perf_counter()
            run = await_verdict(client, upload_flow(server, client, valve))
            ours.append(time.perf_counter() - began)
            if len(run["rows"]) != 33 or not run["result"]["uncertainty"]:
                raise BenchError("The verdict is not that of 33 readings with their uncertainty.")
            bare += [client.seconds(BARE) for _ in range(5)]
    say(f"The first verdict after a start took {ours[0]:.2f} s.")
    return Figure(p95(ours[_WARM_UP:]), p95(bare[5 * _WARM_UP :]))


def idle(session: Session) -> Figure:
    """After every page has been shown and a run reduced, so that all that they import is counted."""
    (valve,) = session.large.inside("preparing.awaiting_flow", count=1)
    with session.large.serving() as server:
        say(f"Just started, the server and its worker hold {server.megabytes():.0f} MB.")
        for person, path in session.large.facts["pages"].values():
            server.client(person).get(path)
        client = server.client("technician")
        run = await_verdict(client, upload_flow(server, client, valve))
        client.get(re.search(rb"/results/\d+/plots/0\.svg", client.get(f"/runs/{run['id']}/"))[0].decode())
        return Figure(server.megabytes(), IDLE_MEGABYTES)


def receipt(server: Server) -> dict[str, Any]:
    facts = server.laboratory.facts
    return {
        "valve_type": facts["valve_type"],
        "received_on": facts["today"],
        "condition": "Sound",
        "serial": uuid.uuid4().hex,
    }


def upload_flow(server: Server, client: Client, valve: dict[str, int]) -> int:
    facts, file = server.laboratory.facts, ROOT / "examples" / "gb10869" / "flow-bench.xlsx"
    entry = {"test": "flow", "tested_on": facts["today"], "instruments": facts["instruments"]["flow"]}
    return client.write("runs/", valve | entry, (file.name, file.read_bytes()))["id"]


def await_verdict(client: Client, run_id: int) -> dict[str, Any]:
    deadline = time.monotonic() + 120
    while (run := client.read(f"runs/{run_id}/"))["outcome"] == "reducing" and time.monotonic() < deadline:
        time.sleep(_POLL_SECONDS)
    if run["outcome"] != "pass":
        raise BenchError(f"Run {run['number']} should have passed, and is {run['outcome']}.")
    return run


@cache
def _timed_pages(
    session: Session, laboratories: tuple[Laboratory, ...], *, after_writes: bool
) -> list[Times]:
    """Every page of every laboratory takes its turn, so that a busy moment strikes them all alike."""
    named = {_BASELINE: ("technician", BARE), **session.large.facts["pages"]}
    times: list[Times] = [{name: [] for name in named} for _ in laboratories]
    with ExitStack() as stack:
        servers = [stack.enter_context(each.serving()) for each in laboratories]
        clients = {(each, who): each.client(who) for each in servers for who, _path in named.values()}
        for turn in range(-_WARM_UP, session.sizes.samples):
            for server in servers if after_writes else ():
                clients[server, "technician"].write("specimens/", receipt(server))
            for name, (person, path) in named.items():
                for server, own in zip(servers, times, strict=True):
                    seconds = clients[server, person].seconds(path)
                    own[name] += [seconds] if turn >= 0 else []
    title = "ms, after a write" if after_writes else "ms"
    say(f"{title:<34}" + "".join(f"{each.folder.name:>8} median     p95" for each in laboratories))
    for name in named:
        figures = (f"{1000 * median(own[name]):15.1f}{1000 * p95(own[name]):8.1f}" for own in times)
        say(f"{name:<34}{''.join(figures)}")
    return times


def _slowest(times: Times) -> Figure:
    return Figure(max(p95(own) for name, own in times.items() if name != _BASELINE), p95(times[_BASELINE]))
