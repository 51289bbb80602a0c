import ast
import gettext
import io
import re

import pytest
from django.conf import settings

from lims.resources import TEMPLATES
from scripts import translations
from scripts.translations import LOCALES, PACKAGES, ROOT, Message

# Names, symbols and units, which read the same in every language.
UNTRANSLATED = {
    *("Valve", "LIMS", "PDF", "CSV", "XLSX", "JSON", "DXF", "SVG", "ZIP", "SHA", "GB", "IEC", "ISO"),
    *("DN", "PN", "Kv", "Cv", "Kdr", "mm", "kg", "bar"),
}


def bare_words(template):
    template = re.sub(r"\{% block width %\}.*?\{% endblock %\}", "", template)  # class names
    template = re.sub(
        r"\{% blocktrans.*?endblocktranslate %\}|\{#.*?#\}|\{%.*?%\}|\{\{.*?\}\}|<(code|style)>.*?</\1>",
        " ",
        template,
        flags=re.DOTALL,
    )
    spoken = re.findall(r'(?:title|alt|placeholder|aria-label)="([^"]*)"', template)
    text = " ".join([re.sub(r"<[^>]*>|&\w+;", " ", template), *spoken])
    return set(re.findall(r"[A-Za-z]{2,}", text)) - UNTRANSLATED


def test_every_message_in_the_source_is_translated():
    assert translations.missing() == [], "See “Adding words” in docs/languages.md."


@pytest.mark.parametrize("language", LOCALES)
def test_every_translation_has_its_messages_placeholders(language):
    known = translations.translations(language)
    assert [message for message in known if translations.fault(message, known[message], language)] == []


@pytest.mark.parametrize("language", LOCALES)
def test_the_compiled_catalogue_is_current(language):
    shipped = translations.po_file(language).with_suffix(".mo").read_bytes()
    made = translations.compiled(language, translations.translations(language))
    shipped, made = (
        gettext.GNUTranslations(io.BytesIO(each))._catalog | {"": ""} for each in (shipped, made)
    )
    assert shipped == made, "Run `python scripts/translations.py merge`."


def test_every_language_on_offer_has_a_catalogue():
    assert {code[:2] for code, _name in settings.LANGUAGES} == {"en", *LOCALES}


def test_messages_are_found_however_they_are_written():
    python = '_("A" "B"); ngettext("C", "Cs", n); trail.log(run, "d" if x else "e", by); _(unknown)'
    assert set(translations.in_python(python)) == {
        Message("AB"),
        Message("C", "Cs"),
        Message("d", context="history"),
        Message("e", context="history"),
    }
    template = (
        """<a title="{{ _('It is') }}">{% badge "x" _("A's") %}{% translate "F" context "g" %}"""
        "{% blocktranslate count n=n %}{{ n }} %{% plural %}{{ n }} rows{% endblocktranslate %}"
    )
    assert set(translations.in_template(template)) == {
        Message("It is"),
        Message("A's"),
        Message("F", context="g"),
        Message("%(n)s %%", "%(n)s rows"),
    }


@pytest.mark.parametrize(
    "french", [["Essai"], ["Essai %(essai)s"], ["Essai %(run)d"], ["%(run)s", "%(run)s"]]
)
def test_a_translation_that_would_break_a_page_is_refused(french):
    assert translations.fault(Message("Run %(run)s"), french, "fr")


def test_every_text_has_three_languages_with_the_same_placeholders():
    faulty, count = [], 0
    for path in (path for package in PACKAGES for path in (ROOT / package).rglob("*.py")):
        for call in ast.walk(ast.parse(path.read_text())):
            if not (isinstance(call, ast.Call) and getattr(call.func, "id", "") == "Text"):
                continue
            versions = [each.value for each in call.args if isinstance(each, ast.Constant)]
            if len(versions) < 3:
                continue
            count += 1
            placeholders = {frozenset(re.findall(r"\{\w+\}", each)) for each in versions}
            is_sentence = re.search(r"[a-z]{4} [a-z]{3}", re.sub(r"\{\w+\}", "", versions[0]))
            is_copied = is_sentence and versions[0] == versions[1]
            if not all(map(str.strip, versions)) or len(placeholders) > 1 or is_copied:
                faulty.append(f"{path.relative_to(ROOT)}:{call.lineno}")
    assert count > 1000
    assert faulty == []


def test_no_template_has_bare_english():
    assert bare_words('<p title="Some hint">{{ _("Fine") }} left</p>') == {"Some", "hint", "left"}
    found = {
        str(path.relative_to(TEMPLATES)): bare_words(path.read_text()) for path in TEMPLATES.rglob("*.html")
    }
    assert {name: words for name, words in found.items() if words} == {}
