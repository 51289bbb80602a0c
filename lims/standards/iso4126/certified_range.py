"""All that documents ask about a certified range. It needs no more than a `Scope` and declared data."""

from lims.standards.iso4126.capacity_table import Capacities, CapacityTable, capacity_table
from lims.standards.iso4126.coverage import covers
from lims.standards.iso4126.extension import tests_to_extend
from lims.standards.iso4126.marking import marking
from lims.standards.iso4126.scope import Scope, scope

__all__ = [
    "Capacities",
    "CapacityTable",
    "Scope",
    "capacity_table",
    "covers",
    "marking",
    "scope",
    "tests_to_extend",
]
