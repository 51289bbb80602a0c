"""Telling people. Call `notify` inside the action's own transaction, so a refusal tells nobody."""

import datetime
import textwrap
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from django.utils import timezone, translation
from django.utils.translation import ngettext

from lims import mail
from lims.accounts.models import Organisation, User
from lims.accounts.public_address import public_address
from lims.core.languages import in_every_language
from lims.jobs.models import Job
from lims.jobs.queue import enqueue
from lims.notices.models import Notice
from lims.standards.text import Text

_BETWEEN_MAILS = datetime.timedelta(hours=1)  # about one notice that keeps growing


@dataclass(frozen=True)
class Fold:
    """While a notice of this kind is unread, the next ones join it, and it leads to their list."""

    kind: str
    link: str


def notify(
    people: Iterable[User],
    text: Callable[[], str],
    link: str,
    *,
    laboratory: Organisation,
    fold: Fold | None = None,
) -> None:
    """`text` is called in every language; its first line is a mail's subject. `link` is a path."""
    words = in_every_language(text)
    for person in sorted({each for each in people if each.is_active}, key=lambda each: each.pk):
        if fold:
            notice = _folded(person, words, link, fold)
        else:
            notice = Notice(user=person, text=words.as_record(), link=link)
        if mail.is_set_up() and person.email and _needs_mail(notice):
            notice.job, notice.mailed_at = enqueue(mail_notice, laboratory, "documents"), None
        notice.save()


def _folded(person: User, words: Text, link: str, fold: Fold) -> Notice:
    notice, is_new = Notice.objects.select_for_update().get_or_create(
        user=person, kind=fold.kind, read_at=None, defaults={"text": words.as_record(), "link": link}
    )
    if not is_new:
        notice.text = in_every_language(lambda: _and_others(words, notice.count)).as_record()
        notice.count, notice.link, notice.created_at = notice.count + 1, fold.link, timezone.now()
    return notice


def _and_others(latest: Text, count: int) -> str:
    names = {"latest": str(latest).partition("\n")[0], "count": count}
    return ngettext("%(latest)s and %(count)d other", "%(latest)s and %(count)d others", count) % names


def _needs_mail(notice: Notice) -> bool:
    """Someone who works from the worklist may never read a notice, and must still hear of new work."""
    return notice.job is None or notice.job.created_at < timezone.now() - _BETWEEN_MAILS


def mark_read(reader: User, notice: Notice | None = None) -> None:
    """One of the reader's notices, or else all of them."""
    notices = reader.notices.filter(pk=notice.pk) if notice else reader.notices.all()
    notices.filter(read_at=None).update(read_at=timezone.now())


def mail_notice(job: Job) -> None:
    notice = Notice.objects.filter(job=job).first()  # a later job may have taken it over
    if notice is None or notice.mailed_at or not (notice.user.is_active and notice.user.email):
        return
    address = public_address(job.laboratory) + notice.get_absolute_url()
    with translation.override(notice.user.reading_language):
        subject = textwrap.shorten(notice.headline, 150, placeholder="…")
        mail.send(notice.user.email, subject, f"{notice}\n\n{address}\n\n{job.laboratory}")
    Notice.objects.filter(job=job).update(mailed_at=timezone.now())
