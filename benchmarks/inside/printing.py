"""The baseline of a batch: WeasyPrint alone, on the same HTML, with its fonts and style sheets loaded."""

import math
import time

import weasyprint

from certification.batches.models import Member
from certification.certificates.models import Document
from certification.certificates.printing.markup import document_html
from certification.certificates.printing.pdf import styles_for
from certification.certificates.printing.pictures import pictures_of
from lims.core.files import read_stored

_MOST_VALVES = 50  # evenly spread, and scaled to the batch: no document depends on another


def weasyprint_alone(batch: int) -> list[float]:
    """Seconds on the clock and of CPU, without making the HTML and its plots. The PDFs are plain."""
    campaigns = list(Member.objects.filter(batch=batch).order_by("pk").values_list("campaign", flat=True))
    timed = campaigns[:: math.ceil(len(campaigns) / _MOST_VALVES)]
    for document in Document.objects.filter(campaign=timed[0]):
        _seconds(document)
    times = map(_seconds, Document.objects.filter(campaign__in=timed).order_by("pk").iterator(chunk_size=20))
    return [sum(each) * len(campaigns) / len(timed) for each in zip(*times, strict=True)]


def _seconds(document: Document) -> tuple[float, float]:
    html = document_html(document.content, pictures_of(document.content, read_stored))
    styles, began, used = styles_for(document.kind), time.perf_counter(), time.process_time()
    weasyprint.HTML(string=html).write_pdf(**styles)
    return time.perf_counter() - began, time.process_time() - used
