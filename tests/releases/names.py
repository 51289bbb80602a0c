"""The names that other people's programs rely on, by what they belong to."""

import argparse
import importlib
import re

from drf_spectacular.generators import SchemaGenerator

from lims.cli import COMMANDS
from lims.readings.columns import accepted_columns
from lims.readings.parameters.given import accepted_parameters
from lims.standards import registry
from lims.standards.fields import Choice
from lims.standards.method import Method

FLAG = r"(?<![\w-])--[a-z][a-z-]*"
DEMANDS = " demands"  # ends a subject whose names a caller must give, so that they may only get fewer


def present_names():
    return {subject: set(names) for subject, names in (*_of_api(), *_of_commands(), *_of_methods())}


def as_text(names):
    return "".join(f"{subject}:{_spaced(names[subject])}\n" for subject in sorted(names))


def from_text(text):
    lines = (line.partition(":") for line in text.splitlines())
    return {subject: set(names.split()) for subject, _colon, names in lines}


def breaks(released, present):
    """What a program that was written against `released` would trip over."""
    found = []
    for subject, names in released.items():
        if subject not in present:
            found.append(f"{subject} is gone")
        elif subject.endswith(DEMANDS):
            found += [f"{subject} {name} too" for name in sorted(present[subject] - names)]
        else:
            found += [f"{subject} has lost {name}" for name in sorted(names - present[subject])]
    return found


def flags_of(command):
    parser = argparse.ArgumentParser()
    importlib.import_module(f"lims.cli.{command}").configure(parser)
    return set(re.findall(FLAG, parser.format_help()))


def _spaced(names):
    return "".join(f" {name}" for name in sorted(names))


def _of_api():
    schema = SchemaGenerator().get_schema(public=True)
    for path, operations in schema["paths"].items():
        for verb, operation in operations.items():
            asked = [each["name"] for each in operation.get("parameters", ()) if each["in"] != "path"]
            bodies = [
                operation.get("requestBody"),
                *(r for s, r in operation["responses"].items() if s < "3"),
            ]
            yield f"{verb.upper()} {path}", [*asked, *re.findall(r"schemas/(\w+)", str(bodies))]
    for name, component in schema["components"]["schemas"].items():
        yield name, [key for each in component.get("properties", {}).items() for key in _keys(*each)]
        if name.endswith("Request"):
            yield name + DEMANDS, component.get("required", ())


def _keys(name, described):
    options = () if name == "time_zone" else described.get("enum", ())  # the zones are the machine's
    return [name, *(f"{name}={each}".replace(" ", "+") for each in options if each)]


def _of_commands():
    return [(f"valvelims {command}", flags_of(command)) for command in COMMANDS]


def _of_methods():
    for declared in (*registry.declarations(), *registry.combinations().values()):
        yield f"{declared.name} values", declared.values
        yield f"{declared.name} points", declared.points
    for declared in registry.declarations():
        yield f"{declared.name} parameters", _with_options(accepted_parameters(declared))
        if isinstance(declared, Method):
            yield f"{declared.name} columns", _with_options(accepted_columns(declared))


def _with_options(fields):
    choices = {name: each for name, each in fields.items() if isinstance(each, Choice)}
    return [*fields, *(f"{name}={key}" for name, each in choices.items() for key in each.options)]
