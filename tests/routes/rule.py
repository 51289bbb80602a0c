"""The words in which `rules/` states who may use each route.

Each module there has `RULES`, with one line for each route's name:

    "run": rule(LAB_AND_BODY, the.run),
    "api:runs-void": rule(TECHNICIAN, the.run, sends={"reason": "Wrong valve"}),

`the.run` is an attribute of `world.World`. A module that needs other records adds them in a function
`furnish(world)` of its own.
"""

from dataclasses import dataclass
from operator import attrgetter

from django.core.files.base import ContentFile
from django.db.models import Model

TECHNICIAN, REVIEWER, MANAGER = {"technician"}, {"reviewer"}, {"manager"}
BODY, MAKER = {"certifier"}, {"maker"}
STAFF = TECHNICIAN | REVIEWER | MANAGER
SUPPLIERS = TECHNICIAN | MANAGER | MAKER
LAB_AND_BODY = STAFF | BODY
INVOLVED = LAB_AND_BODY | MAKER

# These have nothing to do with the world's valves. The rival holds all three roles of another laboratory.
RIVAL, OTHER_BODY, OTHER_MAKER = {"rival"}, {"other_certifier"}, {"other_maker"}
SIGNED_IN = INVOLVED | RIVAL | OTHER_BODY | OTHER_MAKER
# The former colleague held all three roles, and still has a token and a session.
ANYONE = SIGNED_IN | {"former", "nobody"}
NO_ONE = set()


@dataclass(frozen=True)
class Rule:
    readers: set
    writers: set
    arguments: tuple
    sends: dict | None
    query: dict | None

    def admitted(self, method):
        return self.readers if method == "GET" else self.writers


def rule(who, *arguments, writers=None, sends=None, query=None):
    """`who` is let in, or else `writers` for all but GET. The `arguments` fill the route, in its order.

    `sends` is a body with which every writer must succeed. State it where the body names a record.
    """
    return Rule(who, who if writers is None else writers, arguments, sends, query)


class _The:
    def __init__(self, path=()):
        self._path = path

    def __getattr__(self, name):
        if name.startswith("_"):
            raise AttributeError(name)
        return _The((*self._path, name))

    def __call__(self, world):
        return attrgetter(".".join(self._path))(world)


the = _The()


def a_file(world):
    return ContentFile(b"A note", "note.txt")


def filled(value, world):
    """With ids in place of records. Any function of the world may stand where `the` does."""
    if isinstance(value, dict):
        return {key: filled(inner, world) for key, inner in value.items()}
    if isinstance(value, list | tuple):
        return [filled(inner, world) for inner in value]
    if callable(value):
        return filled(value(world), world)
    return value.pk if isinstance(value, Model) else value
