"""Heads of the chain that are kept outside it. Someone who rewrites the whole chain cannot match them."""

from collections.abc import Callable, Iterable, Iterator

# What carries the head, such as a document's number, and what `chain.head()` gave it.
Anchor = tuple[str, str]
Source = Callable[[], Iterable[Anchor]]

_sources: set[Source] = set()


def register(source: Source) -> Source:
    """Call it from an app's `ready`."""
    _sources.add(source)
    return source


def every_anchor() -> Iterator[Anchor]:
    for source in _sources:
        yield from source()
