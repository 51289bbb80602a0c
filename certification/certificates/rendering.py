"""The worker's side of printing."""

from django.core.files.base import ContentFile
from django.db import transaction

from certification.certificates.models import Document, Preview, Printout, Rendition
from certification.certificates.printing.errors import PrintError
from certification.certificates.printing.pdf import render_pdf
from lims.core.files import read_stored, store
from lims.jobs.errors import JobError
from lims.jobs.models import Job


def print_document(job: Job) -> None:
    document = Document.objects.get(job=job)
    _print(document, f"{document.number} {document.kind}.pdf")


def print_preview(job: Job) -> None:
    preview = Preview.objects.get(job=job)
    _print(preview, f"draft {preview.campaign.number} {preview.kind}.pdf")


def _print(printout: Printout, name: str) -> None:
    if printout.pdf:
        return
    try:
        pdf = render_pdf(printout.content, read_stored)
    except PrintError as error:
        raise JobError(str(error)) from error
    with transaction.atomic():
        job = printout.job.locked()
        if not Rendition.objects.filter(job=job).exists():
            Rendition.objects.create(job=job, file=store(ContentFile(pdf, name)))
