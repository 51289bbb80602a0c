"""Telling people. Call `notify` inside the action's own transaction, so a refusal tells nobody."""

import textwrap
from collections.abc import Callable, Iterable

from django.conf import settings
from django.utils import timezone, translation

from lims import mail
from lims.accounts.models import Organisation, User
from lims.accounts.public_address import public_address
from lims.jobs.models import Job
from lims.jobs.queue import enqueue
from lims.notices.models import Notice


def notify(people: Iterable[User], text: Callable[[], str], link: str, *, laboratory: Organisation) -> None:
    """`text` is called in each reader's language; its first line is a mail's subject. `link` is a path."""
    notices = []
    for person in dict.fromkeys(people):
        if person.is_active:
            job = enqueue(mail_notice, laboratory, "documents") if mail.is_set_up() and person.email else None
            with translation.override(person.language or settings.LANGUAGE_CODE):
                notices.append(Notice(user=person, text=text(), link=link, job=job))
    Notice.objects.bulk_create(notices)


def mark_read(reader: User, notice: Notice | None = None) -> None:
    """One of the reader's notices, or else all of them."""
    notices = reader.notices.filter(pk=notice.pk) if notice else reader.notices.all()
    notices.filter(read_at=None).update(read_at=timezone.now())


def mail_notice(job: Job) -> None:
    notice = Notice.objects.get(job=job)
    if notice.mailed_at or not (notice.user.is_active and notice.user.email):
        return
    subject = textwrap.shorten(notice.text.partition("\n")[0], 150, placeholder="…")
    address = public_address(job.laboratory) + notice.get_absolute_url()
    mail.send(notice.user.email, subject, f"{notice.text}\n\n{address}\n\n{job.laboratory}")
    Notice.objects.filter(pk=notice.pk).update(mailed_at=timezone.now())
