from lims.mappings.actions import save_mapping
from lims.readings.choices import Choices
from tests.routes.rule import MANAGER, RIVAL, SIGNED_IN, STAFF, TECHNICIAN, rule, the

_KEEPERS = TECHNICIAN | MANAGER
_NEW_MAPPING = {"name": "Bench 2", "choices": {"datum": "gauge"}}


def furnish(world):
    world.mapping = save_mapping(world.lab.technician, "Bench 1", ["p1"], Choices(datum="gauge"))


RULES = {
    "mappings": rule(_KEEPERS | RIVAL),
    "remove-mapping": rule(_KEEPERS, the.mapping),
    "api:file-mappings-list": rule(SIGNED_IN, writers=_KEEPERS | RIVAL, sends=_NEW_MAPPING),
    "api:file-mappings-detail": rule(STAFF, the.mapping),
    "api:file-mappings-remove": rule(_KEEPERS, the.mapping),
}
