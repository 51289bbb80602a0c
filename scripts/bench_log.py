"""Time the reading of a simulated log against a bare `csv.reader` pass, and measure its memory.

    python scripts/bench_log.py [ROWS]

Times are CPU seconds, the best of three. It exits 1 past five times the bare pass, or past 1 GB.
"""

import csv
import io
import random
import resource
import sys
import time
from collections.abc import Callable

from lims.readings.logs.reading import read_log
from lims.readings.logs.steady import steady_stretches

MOST_RATIO, MOST_MEGABYTES = 5, 1024
HEADERS = ["travel [%]", "p1 [kPa abs]", "p2 [kPa abs]", "dp [kPa]", "t1 [°C]", "q [m3/h]", "q2 [m3/h]"]


def simulated(rows: int, *, french: bool) -> bytes:
    """Twenty levels with noise, and an over-range marker now and then."""
    noise, content = random.Random(1), io.BytesIO()
    content.write(",".join(["time" if french else "time [s]", *HEADERS]).encode() + b"\n")
    for row in range(rows):
        level = 100 + 20 * (20 * row // rows)
        cells = [f"{level + noise.random():.6f}" for _ in HEADERS]
        if row % 5000 == 4999:
            cells[-1] = "OVER"
        stamp = f"21/12/2026 {row // 360_000 % 24:02}:{row // 6000 % 60:02}:{row % 6000 / 100:05.2f}"
        content.write(",".join([stamp if french else f"{row / 100:.2f}", *cells]).encode() + b"\n")
    return content.getvalue().translate(bytes.maketrans(b",.", b";,") if french else None)


def seconds(work: Callable[[], object]) -> float:
    times = []
    for _ in range(3):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def measure(rows: int, *, french: bool) -> float:
    content = simulated(rows, french=french)

    def bare() -> None:
        for _ in csv.reader(io.TextIOWrapper(io.BytesIO(content), "utf-8"), delimiter=";" if french else ","):
            pass

    passing, reading = seconds(bare), seconds(lambda: read_log("log.csv", content))
    log = read_log("log.csv", content)
    if len(log.time) != rows or log.time_unit != "s":
        sys.exit("The log was misread.")
    print(
        f"{'time stamps, decimal commas' if french else 'seconds, decimal points'}: {rows} rows, "
        f"{len(content) / 2**20:.0f} MB; csv.reader {passing:.2f} s, read_log {reading:.2f} s "
        f"({reading / passing:.1f} times); stretches {seconds(lambda: steady_stretches(log, range(6))):.2f} s"
    )
    return reading / passing


if __name__ == "__main__":
    count = int(sys.argv[1]) if sys.argv[1:] else 1_000_000
    ratio = max(measure(count, french=False), measure(count, french=True))
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    print(f"peak memory {peak:.0f} MB, with the file itself")
    sys.exit(ratio > MOST_RATIO or peak > MOST_MEGABYTES)
