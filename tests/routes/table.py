"""Every route in the URL table, and the rules that are stated for them."""

import importlib
import re
from dataclasses import dataclass
from pathlib import Path

from django.urls import get_resolver, resolve, reverse

from tests.routes.rule import filled

MODULES = [
    importlib.import_module(f"tests.routes.rules.{path.stem}")
    for path in sorted(Path(__file__).with_name("rules").glob("*.py"))
]
RULES = {name: rule for module in MODULES for name, rule in module.RULES.items()}


@dataclass(frozen=True)
class Route:
    name: str
    view: object

    def __str__(self):
        return self.name

    @property
    def rule(self):
        return RULES[self.name]

    @property
    def is_api(self):
        return self.name.startswith("api:")

    @property
    def methods(self):
        """A plain function does not say which it takes, so it is tried with both of a browser's."""
        if actions := getattr(self.view, "actions", None):
            return [method.upper() for method in actions if method != "head"]
        if view_class := getattr(self.view, "view_class", None):
            return [m.upper() for m in ("get", "post", "put", "patch", "delete") if hasattr(view_class, m)]
        return ["GET", "POST"]

    def url(self, world):
        return reverse(self.name, args=filled(self.rule.arguments, world), query=self.rule.query)


def _walk(patterns, prefix=""):
    for each in patterns:
        if hasattr(each, "url_patterns"):
            yield from _walk(each.url_patterns, f"{prefix}{each.namespace}:" if each.namespace else prefix)
        else:
            yield Route(prefix + (each.name or f"unnamed {each.pattern}"), each.callback)


ROUTES = list(_walk(get_resolver().url_patterns))
RULED = [route for route in ROUTES if route.name in RULES]


def name_of(path):
    """The name of the route that a path of the API's description stands for."""
    kind = "svg" if re.search("/(plate|plates)/", path) else "xlsx"
    return resolve(re.sub(r"{\w+}", "1", path.replace("{extension}", kind))).view_name
