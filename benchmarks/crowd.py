"""Many technicians at once. Each reads pages, receives a valve, plans its test and uploads readings."""

import random
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

from benchmarks.client import BenchError, Client
from benchmarks.laboratory import ROOT, Server
from benchmarks.reading import receipt
from benchmarks.session import Figure, Session, p95, say

_MEAN_PAUSE_SECONDS = 1


def crowd(session: Session) -> Figure:
    """The requests that failed, beside all that were made."""
    sizes, laboratory = session.sizes, session.large
    sessions = laboratory.inside("preparing.technicians", count=sizes.users)
    times: list[float] = []
    errors: list[BenchError] = []

    def work(key: str) -> None:
        client, chance = Client(server.port, key), random.Random(sessions.index(key))
        steps = _day(server, client, chance)
        while (pause := chance.uniform(0, 2 * _MEAN_PAUSE_SECONDS)) < end - time.monotonic():
            time.sleep(pause)
            began = time.perf_counter()
            try:
                next(steps)
            except BenchError as error:
                errors.append(error)
                steps = _day(server, client, chance)
            times.append(time.perf_counter() - began)

    runs, _facts = laboratory.count("campaigns_run"), laboratory.facts
    with laboratory.serving() as server, ThreadPoolExecutor(sizes.users) as pool:
        end = time.monotonic() + sizes.seconds
        list(pool.map(work, sessions))
        while laboratory.is_busy():
            time.sleep(0.1)
    runs = laboratory.count("campaigns_run") - runs
    say(f"{len(times)} requests, p95 {p95(times):.2f} s, {runs} runs reduced.")
    for error in errors[:5]:
        say(str(error))
    return Figure(len(errors), len(times))


def _day(server: Server, client: Client, chance: random.Random) -> Iterator[object]:
    """One request a step: three writes in ten."""
    facts, file = server.laboratory.facts, ROOT / "examples" / "gb10869" / "travel.csv"
    pages = [path for person, path in facts["pages"].values() if person in ("technician", "reviewer")]
    entry = {"test": "travel", "tested_on": facts["today"], "instruments": facts["instruments"]["travel"]}
    while True:
        for path in chance.choices(pages, k=5):
            yield client.get(path)
        yield (valve := client.write("specimens/", receipt(server))["id"])
        yield (campaign := client.write("campaigns/", {"specimens": [valve], "kind": "factory"})["id"])
        tested = entry | {"campaign": campaign, "specimen": valve}
        yield (run := client.write("runs/", tested, (file.name, file.read_bytes()))["id"])
        yield client.get(f"/runs/{run}/")
        yield client.get(f"/campaigns/{campaign}/")
