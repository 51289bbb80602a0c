"""Each module here lists its `CASES`. No expected figure may be worked out with the product's own code."""

import importlib
import pkgutil

from lims.validation.case import Case


def all_cases() -> list[Case]:
    modules = (
        importlib.import_module(f"{__name__}.{found.name}") for found in pkgutil.iter_modules(__path__)
    )
    return [case for module in modules for case in getattr(module, "CASES", ())]
