"""The worker's side of printing."""

from django.core.files.base import ContentFile
from django.db import transaction
from django.utils.translation import gettext as _

from certification.certificates.models import Document, Preview, Printout, Rendition, SigningKey
from certification.certificates.printing.errors import PrintError
from certification.certificates.printing.pdf import render_pdf
from certification.certificates.signing.keys import current_key, key_fault
from certification.certificates.telling import tell_of_issue
from lims.core.files import read_stored, store
from lims.jobs.errors import JobError
from lims.jobs.models import Job
from lims.jobs.runner import MOST_ATTEMPTS


def print_document(job: Job) -> None:
    document = Document.objects.get(job=job)
    _print(document, f"{document.number} {document.kind}.pdf", current_key(job.laboratory))


def print_preview(job: Job) -> None:
    preview = Preview.objects.get(job=job)
    _print(preview, f"draft {preview.campaign.number} {preview.kind}.pdf")


def sign_pdf(pdf: bytes, key: SigningKey, job: Job) -> bytes:
    from certification.certificates.signing import pades

    if key_fault(key):
        raise JobError(
            lambda: key_fault(key) + " " + _("Put that right, or install another key, and try again.")
        )
    try:
        return pades.sign(pdf, key)
    except pades.StampError as error:
        if job.attempts < MOST_ATTEMPTS:
            raise  # the job is sent again
        raise JobError(_("The time-stamp server gave no stamp. Try again when it answers.")) from error


def _print(printout: Printout, name: str, key: SigningKey | None = None) -> None:
    if printout.pdf:
        return
    try:
        pdf = render_pdf(printout.content, read_stored)
    except PrintError as error:
        raise JobError(error.__str__) from error
    if key:
        pdf = sign_pdf(pdf, key, printout.job)
    with transaction.atomic():
        job = printout.job.locked()
        if not Rendition.objects.filter(job=job).exists():
            Rendition.objects.create(job=job, file=store(ContentFile(pdf, name)), key=key)
            if isinstance(printout, Document) and not printout.is_withdrawn:
                tell_of_issue(printout)
