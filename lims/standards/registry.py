"""Finds declarations by name. `gb10869.dead-band` is `DECLARATION` in `gb10869/dead_band.py`.

Only the module that is asked for is imported, which keeps the command line quick.
"""

import importlib
import pkgutil
from functools import cache
from pathlib import Path

from lims.standards.method import Calculation, Declaration, Method
from lims.standards.programme import Combination, Programme

_ROOT = Path(__file__).parent


def _as_module(name: str) -> str:
    return name.replace("-", "_")


@cache
def _modules() -> list[str]:
    packages = [found.name for found in pkgutil.iter_modules([str(_ROOT)]) if found.ispkg]
    return [f"{p}.{found.name}" for p in packages for found in pkgutil.iter_modules([str(_ROOT / p)])]


def _attribute(module: str, attribute: str) -> object:
    if module not in _modules():
        return None
    return getattr(importlib.import_module(f"lims.standards.{module}"), attribute, None)


def find(name: str) -> Declaration | None:
    found = _attribute(_as_module(name), "DECLARATION")
    return found if isinstance(found, Declaration) and found.name == name else None


def method(name: str) -> Method:
    found = find(name)
    if not isinstance(found, Method):
        raise KeyError(name)
    return found


def calculation(name: str) -> Calculation:
    found = find(name)
    if not isinstance(found, Calculation):
        raise KeyError(name)
    return found


@cache
def declarations() -> list[Declaration]:
    found = (_attribute(module, "DECLARATION") for module in _modules())
    return [declaration for declaration in found if isinstance(declaration, Declaration)]


def methods() -> list[Method]:
    return [found for found in declarations() if isinstance(found, Method)]


def calculations() -> list[Calculation]:
    return [found for found in declarations() if isinstance(found, Calculation)]


@cache
def programmes() -> dict[str, Programme]:
    """Each standard's `programme.PROGRAMME`, by the standard's name."""
    found = (_attribute(module, "PROGRAMME") for module in _modules() if module.endswith(".programme"))
    return {each.standard.name: each for each in found if isinstance(each, Programme)}


def combinations() -> dict[str, Combination]:
    return {each.name: each for programme in programmes().values() for each in programme.combinations}
