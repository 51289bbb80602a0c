"""What is stored, hashed, drawn or printed is the same whichever language its author reads."""

import json
import re

import pytest
from django.db import transaction
from django.utils import translation

from certification.certificates.printing.engraving.drawing import drawing_of
from certification.certificates.printing.engraving.formats import as_svg
from certification.certificates.printing.markup import document_html
from certification.certificates.printing.pictures import Pictures
from lims.audit.models import Entry
from lims.plotting import plot_svg
from lims.standards.plots import Plot, Series
from lims.standards.record import plain
from lims.standards.text import Text
from tests.certification.certificates.printing.samples import content, of_range

OTHERS = ("zh-hans", "fr")
_UNIQUE = re.compile(r"[0-9a-f]{64}|/v/[\w-]+|\d{4}-\d\d-\d\dT[\d:.+]+")  # hashes, tokens and times


def same_in_every_language(make):
    english = make()
    for language in OTHERS:
        with translation.override(language):
            assert make() == english


def stored_by(work):
    """It is undone afterwards, so that the same work gets the same numbers."""
    with transaction.atomic():
        documents = work()
        entries = Entry.objects.values_list("record_name", "action", "reason", "changes")
        campaign = next(iter(documents.values())).campaign
        stored = [
            [each.content for each in documents.values()],
            list(entries),
            list(campaign.decisions.values_list("meaning", flat=True)),
        ]
        transaction.set_rollback(True)
    return _UNIQUE.sub("", json.dumps(stored, ensure_ascii=False, indent=0, sort_keys=True)).splitlines()


def test_a_control_valves_records(lab, quick_print):
    same_in_every_language(lambda: stored_by(lambda: lab.issued(lab.plan(body=lab.body))))


def test_a_safety_valves_records(safety, quick_print):
    same_in_every_language(lambda: stored_by(safety.issued))


@pytest.mark.parametrize("languages", [["zh", "en"], ["fr"]])
@pytest.mark.parametrize("kind", ["test-report", "conformity", "quality", "packing-list", "nameplate"])
def test_a_document(kind, languages):
    document = content(kind, languages=languages)
    same_in_every_language(lambda: document_html(document, Pictures()))


def test_an_engraved_plate():
    plate = of_range("nameplate")
    same_in_every_language(lambda: as_svg(drawing_of([plate]), as_text=True))


def test_a_plots_geometry():
    word = Text.same("x")
    series = [Series(word, [(0, 0), (1250.5, 2.5), (2000, 3.25)])]
    plot = plain(Plot(title=word, x_label=word, y_label=word, series=series))

    def geometry():
        svg = plot_svg(plot)
        return re.search(r'viewBox="[^"]*"', svg)[0], re.findall(r'<path d="([^"]*)"', svg)

    assert geometry()[1]
    same_in_every_language(geometry)
    with translation.override("fr"):
        assert plot_svg(plot) != plot_svg(plot, ["en"]), "Its ticks take the decimal comma."
