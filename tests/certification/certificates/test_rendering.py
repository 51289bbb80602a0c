from functools import partial

import pytest

from certification.certificates import rendering
from certification.certificates.issuing import issue_document
from certification.certificates.models import Rendition
from certification.certificates.printing.errors import PrintError
from lims.core.files import read_stored
from lims.jobs.runner import run_pending
from tests.cast import fresh
from tests.threads import at_once


@pytest.fixture
def report(lab):
    return issue_document(lab.approved(lab.only("shell")), lab.manager, "test-report")


def test_a_real_pdf_is_printed_once_and_never_replaced(report, monkeypatch):
    run_pending()
    first = fresh(report).pdf
    assert read_stored(first.sha256).startswith(b"%PDF-")
    monkeypatch.setattr(rendering, "render_pdf", lambda content, read_file: b"%PDF altered")
    rendering.print_document(report.job)
    assert fresh(report).pdf == first


def test_a_document_that_cannot_be_printed_says_why_and_is_not_valid(report, monkeypatch):
    def refuse(content, read_file):
        raise PrintError(lambda: "No font")

    monkeypatch.setattr(rendering, "render_pdf", refuse)
    run_pending()
    assert (fresh(report).status, fresh(report).job.error) == ("error", "No font")


@pytest.mark.django_db(transaction=True)
def test_two_workers_at_once_leave_one_pdf(report, quick_print):
    at_once(*[partial(rendering.print_document, report.job)] * 2)
    assert Rendition.objects.count() == 1
