"""Running a method again only to see how its figures move. Methods know nothing of this."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field

Repeats = tuple[float, ...]


@dataclass
class Probe:
    quick: bool = False  # leave out all wording, and all but one of each series of conditions
    shifts: Mapping[Repeats, float] = field(default_factory=dict)  # what to add to the mean of these repeats
    repeats: list[Repeats] = field(default_factory=list)  # all that the method averaged


_current: ContextVar[Probe | None] = ContextVar("probe", default=None)
current_probe = _current.get


def is_quick() -> bool:
    probe = _current.get()
    return probe is not None and probe.quick


@contextmanager
def probing(probe: Probe) -> Iterator[None]:
    token = _current.set(probe)
    try:
        yield
    finally:
        _current.reset(token)
