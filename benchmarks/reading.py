"""The lines that a person waits for: `pages`, `changed`, `growth` and `verdict`, and the memory at rest."""

import re
import time
import uuid
from collections import defaultdict
from functools import cache
from typing import Any

from benchmarks.client import BenchError, Client
from benchmarks.laboratory import ROOT, Server
from benchmarks.session import Figure, Session, p95, say

BARE = "/bare/"
IDLE_MEGABYTES = 400
_WARM_UP = 3
_POLL_SECONDS = 0.01


def pages(session: Session) -> Figure:
    large, _small = _timed_pages(session, after_writes=False)
    return Figure(_slowest(large), large["bare list"])


def changed(session: Session) -> Figure:
    """A worklist or a campaign's page is kept until anything happens. Here something always has."""
    large, _small = _timed_pages(session, after_writes=True)
    return Figure(_slowest(large), large["bare list"])


def growth(session: Session) -> Figure:
    """With no page kept, which would hide it."""
    large, small = _timed_pages(session, after_writes=True)
    return Figure(*(sum(times.values()) - times["bare list"] for times in (large, small)))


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
    facts, file = server.laboratory.facts, ROOT / "examples" / "gb10869" / "flow.csv"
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
def _timed_pages(session: Session, *, after_writes: bool) -> tuple[dict[str, float], dict[str, float]]:
    """Every page of both laboratories takes its turn, so that a busy moment strikes them all alike."""
    named = {"bare list": ("technician", BARE), **session.large.facts["pages"]}
    times: dict[tuple[Server, str], list[float]] = defaultdict(list)
    with session.large.serving() as large, session.small.serving() as small:
        clients = {(each, who): each.client(who) for each in (large, small) for who, _path in named.values()}
        for _ in range(session.sizes.samples + _WARM_UP):
            for server in (large, small) if after_writes else ():
                clients[server, "technician"].write("specimens/", receipt(server))
            for name, (person, path) in named.items():
                for server in (large, small):
                    times[server, name].append(clients[server, person].seconds(path))
    at_large, at_small = (
        {name: p95(times[each, name][_WARM_UP:]) for name in named} for each in (large, small)
    )
    title = "p95 in ms, after a write" if after_writes else "p95 in ms"
    say(f"{title:<36}{'large':>8}{'small':>8}")
    for name in named:
        say(f"{name:<36}{1000 * at_large[name]:8.1f}{1000 * at_small[name]:8.1f}")
    return at_large, at_small


def _slowest(times: dict[str, float]) -> float:
    return max(seconds for name, seconds in times.items() if name != "bare list")
