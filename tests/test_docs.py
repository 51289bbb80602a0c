"""The manual's links, commands and flags, against the files and the parsers."""

import re

import pytest
from django.core.management import get_commands, load_command_class

from lims.cli import COMMANDS
from tests.releases.names import FLAG, flags_of
from tests.running import ROOT

PAGES = sorted([*ROOT.glob("README.md"), *ROOT.glob("docs/*.md"), *ROOT.glob("examples/**/*.md")])
FENCED = r"(?ms)^```.*?^```"
OF_OTHER_PROGRAMS = {"--upgrade", "--quick"}  # of scripts/pin and scripts/bench

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())


def prose_of(page):
    return re.sub(FENCED, "", page.read_text("utf-8"))


def anchors_in(page):
    """As GitHub makes them from headings."""
    headings = re.findall(r"(?m)^#+ (.+)", prose_of(page))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def leads_somewhere(page, link):
    path, _, anchor = link.partition("#")
    target = page.parent / path if path else page
    return target.exists() and (not anchor or anchor in anchors_in(target))


def commands_in(page):
    """What follows `valvelims` in each piece of code, up to the end of that command."""
    text = page.read_text("utf-8").replace("\\\n", " ")
    code = [*re.findall(FENCED, text), *re.findall(r"(?m)^ {4}.*", text)]
    code += [span.replace("\n", " ") for span in re.findall(r"`([^`]+)`", prose_of(page))]
    return re.findall(r"(?<![\w-])valvelims +([a-z].*?)(?= \|| #| &&|\)|$)", "\n".join(code), re.MULTILINE)


def managed_flags_of(name):
    parser = load_command_class(get_commands()[name], name).create_parser("valvelims", name)
    return set(re.findall(FLAG, parser.format_help()))


def unknown_in(line):
    command, *words = line.split()
    if command not in COMMANDS:
        return {command}
    known = flags_of(command)
    if (
        command == "manage"
        and (name := next(filter(re.compile(r"[a-z_]+").fullmatch, words), "help")) != "help"
    ):
        if name not in get_commands():
            return {name}
        known |= managed_flags_of(name)
    return set(re.findall(FLAG, line)) - known


@each_page
def test_every_relative_link_leads_somewhere(page):
    links = re.findall(r"\]\((?!\w+:)([^)\s]+)\)", prose_of(page))
    assert [link for link in links if not leads_somewhere(page, link)] == []


@each_page
def test_every_command_that_is_shown_exists_with_its_flags(page):
    assert {line: unknown for line in commands_in(page) if (unknown := unknown_in(line))} == {}


def test_a_flag_that_is_shown_alone_belongs_to_some_command():
    known = OF_OTHER_PROGRAMS.union(*map(flags_of, COMMANDS), managed_flags_of("worker"))
    shown = {flag for page in PAGES for flag in re.findall(f"`({FLAG})", prose_of(page))}
    assert shown and shown - known == set()


def test_every_command_is_shown():
    assert {line.split()[0] for page in PAGES for line in commands_in(page)} >= set(COMMANDS)


def test_a_wrong_link_command_or_flag_is_noticed():
    page = ROOT / "docs" / "api.md"
    assert [leads_somewhere(page, link) for link in ("#tokens", "#gone", "gone.md")] == [True, False, False]
    wrong = ("gone", "serve --port 1 --gone", "manage gone", "manage worker --queue logs --gone")
    assert list(map(unknown_in, wrong)) == [{"gone"}, {"--gone"}, {"gone"}, {"--gone"}]
