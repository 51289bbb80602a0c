"""The baseline of a batch: WeasyPrint alone, on the same HTML, with its fonts and style sheets loaded."""

import time

import weasyprint

from certification.certificates.models import Document
from certification.certificates.printing.markup import document_html
from certification.certificates.printing.pdf import styles_for
from certification.certificates.printing.pictures import pictures_of
from lims.core.files import read_stored

_WARM_UP = 5


def weasyprint_alone(batch: int) -> list[float]:
    """Seconds on the clock and of CPU, without making the HTML and its plots. The PDFs are plain."""
    documents = Document.objects.filter(campaign__membership__batch=batch).order_by("pk")
    for document in documents[:_WARM_UP]:
        _seconds(document)
    return [sum(each) for each in zip(*map(_seconds, documents.iterator(chunk_size=20)), strict=True)]


def _seconds(document: Document) -> tuple[float, float]:
    html = document_html(document.content, pictures_of(document.content, read_stored))
    styles, began, used = styles_for(document.kind), time.perf_counter(), time.process_time()
    weasyprint.HTML(string=html).write_pdf(**styles)
    return time.perf_counter() - began, time.process_time() - used
