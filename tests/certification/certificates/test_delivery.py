import zipfile

import pytest
from django.core.files.base import ContentFile

from certification.certificates.amending import withdraw_document
from certification.certificates.delivery import delivery_archive, delivery_set, documents_of, pdf_for
from certification.certificates.issuing import issue_document
from lims.core.refusals import Refused
from lims.jobs.runner import run_pending
from lims.specimens.valve_types import add_manual
from tests.cast import fresh

pytestmark = pytest.mark.usefixtures("quick_print")


@pytest.fixture
def documents(lab):
    return lab.issued(lab.only("shell", "leakage", "packing", "appearance"))


def test_the_archive_holds_the_four_papers_with_the_manual_as_it_was_at_issue(lab, documents):
    add_manual(lab.valve_type, lab.maker, ContentFile(b"newer", "manual.txt"))
    with delivery_archive(documents["quality"].specimen, lab.maker) as file, zipfile.ZipFile(file) as archive:
        held = [archive.read(name).decode() for name in archive.namelist()]
    pdf = {kind: f"%PDF {document.number}" for kind, document in documents.items()}
    assert held == [pdf["conformity"], pdf["quality"], "manual", pdf["packing-list"]]


def test_outsiders_get_nothing(lab, rival, documents):
    valve = documents["quality"].specimen
    for person in (lab.other_maker, lab.certifier, rival.manager):
        assert not documents_of(valve, person).exists()
        with pytest.raises(Refused):
            delivery_set(valve, person)


def test_a_withdrawn_certificate_reaches_the_manufacturer_neither_alone_nor_in_the_set(lab, documents):
    withdraw_document(documents["quality"], lab.manager, "Misprint")
    quality = fresh(documents["quality"])
    with pytest.raises(Refused, match="withdrawn"):
        pdf_for(quality, lab.maker)
    with pytest.raises(Refused, match="not complete"):
        delivery_set(quality.specimen, lab.maker)
    assert pdf_for(quality, lab.reviewer) == quality.pdf


def test_the_manufacturer_sees_a_document_only_once_it_is_printed(lab):
    report = issue_document(lab.approved(lab.only("shell")), lab.manager, "test-report")
    assert not documents_of(report.specimen, lab.maker).exists()
    with pytest.raises(Refused, match="not been printed"):
        pdf_for(report, lab.manager)
    run_pending()
    assert list(documents_of(report.specimen, lab.maker)) == [report]
