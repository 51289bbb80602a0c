"""Deriving a thing once for a page that needs it many times."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import wraps
from typing import Any, ParamSpec, TypeVar, cast

from django.core.cache import cache

from lims.core.digests import digest

_Given = ParamSpec("_Given")
_Answer = TypeVar("_Answer")

_answers: ContextVar[dict[Any, Any] | None] = ContextVar("answers", default=None)


@contextmanager
def only_reading() -> Iterator[None]:
    """Never around an action, which must derive afresh under its lock."""
    token = _answers.set({})
    try:
        yield
    finally:
        _answers.reset(token)


def remembered(derive: Callable[_Given, _Answer]) -> Callable[_Given, _Answer]:
    """Inside `only_reading`, the same arguments get the same answer, which callers must not change."""

    @wraps(derive)
    def recall(*arguments: _Given.args, **named: _Given.kwargs) -> _Answer:
        if (answers := _answers.get()) is None:
            return derive(*arguments, **named)
        key = (derive, arguments, *named.items())
        if key not in answers:
            answers[key] = derive(*arguments, **named)
        return answers[key]

    return recall


def recalled(inputs: object, derive: Callable[[], _Answer]) -> _Answer:
    """Inside `only_reading`, an earlier page's answer. `inputs` must name all that it depends on."""
    return derive() if _answers.get() is None else cast(_Answer, cache.get_or_set(digest(inputs), derive))
