"""Parameters that are optional in general, and needed in a particular case."""

from typing import TypeVar

from lims.standards.errors import InputError, Problem
from lims.standards.text import Text

T = TypeVar("T")


def needed(why: Text, **parameters: T | None) -> list[T]:
    """The values in the order given, or an `InputError` that names every missing one."""
    missing = [Problem(why, parameter=name) for name, value in parameters.items() if value is None]
    if missing:
        raise InputError(*missing)
    return [value for value in parameters.values() if value is not None]
