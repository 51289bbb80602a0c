"""One run of the benchmark: its sizes, and the laboratories that its lines share."""

import statistics
import sys
import time
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from benchmarks.laboratory import Laboratory


@dataclass(frozen=True)
class Sizes:
    specimens: int
    valves: int  # in the batch
    samples: int  # of each page, and of the verdict
    users: int
    seconds: int  # for which the users work


FULL = Sizes(specimens=100_000, valves=500, samples=100, users=50, seconds=120)
QUICK = Sizes(specimens=20_000, valves=8, samples=20, users=50, seconds=15)


@dataclass(frozen=True)
class Figure:
    ours: float
    baseline: float

    @property
    def ratio(self) -> float:
        return self.ours / self.baseline


@dataclass(frozen=True)
class Session:
    folder: Path
    sizes: Sizes

    @cached_property
    def demo(self) -> Laboratory:
        """Never served: the others are copies of it."""
        demo = Laboratory(self.folder / "demo")
        say("Building the demo.")
        demo.inside("preparing.found")
        return demo

    @cached_property
    def large(self) -> Laboratory:
        return self._grown("large", self.sizes.specimens)

    @cached_property
    def small(self) -> Laboratory:
        return self._grown("small", self.sizes.specimens // 100)

    def _grown(self, name: str, specimens: int) -> Laboratory:
        laboratory, began = self.demo.copied(self.folder / name), time.monotonic()
        counts = laboratory.inside("cloning.grow", specimens=specimens)
        said = ", ".join(f"{count} {what}" for what, count in counts.items())
        say(f"The {name} laboratory has {said} ({time.monotonic() - began:.0f} s).")
        return laboratory


def say(words: str) -> None:
    """Standard output is kept for the figures."""
    print(words, file=sys.stderr, flush=True)


def p95(samples: Sequence[float]) -> float:
    return statistics.quantiles(samples, n=20, method="inclusive")[-1]
