"""Keeps the catalogues in step with the source.

    python scripts/translations.py missing > todo.json   # what a catalogue lacks; fill in "zh" and "fr"
    python scripts/translations.py merge todo.json       # add them, drop what is unused, and compile

`merge` without a file only tidies and compiles, as after editing a .po file.
"""

import argparse
import ast
import datetime
import io
import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from babel.messages import Catalog, mofile, pofile
from django.utils.translation.template import templatize

ROOT = Path(__file__).resolve().parent.parent
PACKAGES = ("lims", "instruments", "certification")
LOCALES = {"zh": "zh_Hans", "fr": "fr"}
_PLURALS = {"zh": (1, "0"), "fr": (2, "(n > 1)")}  # how many forms, and which a number takes

# The places of a call's context, message and plural.
_CALLS: dict[str, tuple[int | None, int, int | None]] = {
    **dict.fromkeys(("_", "gettext", "gettext_lazy", "gettext_noop"), (None, 0, None)),
    **dict.fromkeys(("ngettext", "ngettext_lazy"), (None, 0, 1)),
    **dict.fromkeys(("pgettext", "pgettext_lazy"), (0, 1, None)),
}
_AUDITING = ("trail.log", "log_for_person", "people.log_for_person")  # the action comes second
_STRING = r"""u?(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")"""
_TEMPLATE_CALL = re.compile(rf"(?<= )(?:_|[np]?gettext)\({_STRING}(?:, {_STRING})?(?:, count)?\)")
_PLACEHOLDER = re.compile(r"%(?:\(\w+\))?[.\d]*[sdfg%]|\{\w*\}|</?\w+")
_EPOCH = datetime.datetime(2026, 1, 1, tzinfo=datetime.UTC)  # so that compiling twice gives the same bytes


class Message(NamedTuple):
    en: str
    plural: str = ""
    context: str = ""


Forms = list[str]  # one, or a language's plural forms


def messages() -> list[Message]:
    found: set[Message] = set()
    for package in PACKAGES:
        for path in (ROOT / package).rglob("*.py"):
            found.update(in_python(path.read_text()))
    for path in (ROOT / "templates").rglob("*.html"):
        found.update(in_template(path.read_text()))
    return sorted(found)


def in_python(source: str) -> Iterator[Message]:
    for call in ast.walk(ast.parse(source)):
        if not isinstance(call, ast.Call):
            continue
        name = ast.unparse(call.func) if isinstance(call.func, ast.Name | ast.Attribute) else ""
        if name in _AUDITING and len(call.args) > 1:
            yield from (Message(action, context="history") for action in _literals(call.args[1]))
        elif name in _CALLS:
            context, texts, plural = ([""] if n is None else _literals(call.args[n]) for n in _CALLS[name])
            yield from (Message(text, plural[0], context[0]) for text in texts)


def in_template(source: str) -> Iterator[Message]:
    for call in _TEMPLATE_CALL.findall(templatize(source)):
        yield from in_python(call)


def _literals(node: ast.expr) -> list[str]:
    if isinstance(node, ast.IfExp):
        return _literals(node.body) + _literals(node.orelse)
    return [node.value] if isinstance(node, ast.Constant) and isinstance(node.value, str) else []


def po_file(language: str) -> Path:
    return ROOT / "lims" / "locale" / LOCALES[language] / "LC_MESSAGES" / "django.po"


def translations(language: str) -> dict[Message, Forms]:
    with po_file(language).open("rb") as file:
        entries = [entry for entry in pofile.read_po(file) if entry.id and not entry.fuzzy]
    found = {}
    for entry in entries:
        en, plural = (entry.id, "") if isinstance(entry.id, str) else entry.id
        if all(forms := _forms(entry.string)):
            found[Message(en, plural, entry.context or "")] = forms
    return found


def fault(message: Message, forms: Forms, language: str) -> str:
    if len(forms) != (_PLURALS[language][0] if message.plural else 1):
        return "has the wrong number of plural forms"
    sources = [message.en, message.plural][-len(forms) :] if message.plural else [message.en]
    for source, form in zip(sources, forms, strict=True):
        if sorted(_PLACEHOLDER.findall(source)) != sorted(_PLACEHOLDER.findall(form)):
            return "has other placeholders"
    return ""


def compiled(language: str, known: dict[Message, Forms]) -> bytes:
    out = io.BytesIO()
    mofile.write_mo(out, _catalogue(language, known))
    return out.getvalue()


def missing() -> list[dict[str, Any]]:
    """A plural takes one form in Chinese, and a list of two in French."""
    known = {language: translations(language) for language in LOCALES}
    return [
        {key: text for key, text in message._asdict().items() if text}
        | {language: "" for language in LOCALES if message not in known[language]}
        for message in messages()
        if any(message not in each for each in known.values())
    ]


def merge(entries: list[dict[str, Any]]) -> list[str]:
    """Returns what was left out, and why."""
    used, faults = messages(), []
    for language in LOCALES:
        known = translations(language)
        for entry in entries:
            message = Message(*(entry.get(key, "") for key in Message._fields))
            if not all(forms := _forms(entry.get(language, ""))):
                continue
            if why := fault(message, forms, language):
                faults.append(f"{language}: “{message.en}” {why}.")
            else:
                known[message] = forms
        kept = {message: known[message] for message in used if message in known}
        with po_file(language).open("wb") as file:
            pofile.write_po(file, _catalogue(language, kept), width=0)
        po_file(language).with_suffix(".mo").write_bytes(compiled(language, kept))
    return faults


def _forms(given: Any) -> Forms:
    return [given] if isinstance(given, str) else list(given)


def _catalogue(language: str, known: dict[Message, Forms]) -> Catalog:
    catalogue = Catalog(
        LOCALES[language],
        header_comment="# Model-made translations. See docs/languages.md.",
        project="Valve LIMS",
        version="1",
        msgid_bugs_address=" ",
        last_translator="none",
        language_team="none",
        creation_date=_EPOCH,
        revision_date=_EPOCH,
        fuzzy=False,
    )
    catalogue.mime_headers = [
        ("Plural-Forms", f"nplurals={_PLURALS[language][0]}; plural={_PLURALS[language][1]};")
    ]
    for (en, plural, context), forms in known.items():
        catalogue.add((en, plural) if plural else en, forms if plural else forms[0], context=context or None)
    return catalogue


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("command", choices=("missing", "merge"))
    parser.add_argument("file", nargs="?", type=Path)
    options = parser.parse_args()
    if options.command == "missing":
        print("[\n" + ",\n".join(json.dumps(each, ensure_ascii=False) for each in missing()) + "\n]")
        return 0
    faults = merge(json.loads(options.file.read_text()) if options.file else [])
    print(*faults, f"{len(missing())} messages are missing.", sep="\n")
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main())
