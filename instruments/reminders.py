"""Each manager is mailed once when a calibration falls due, and once more if it runs out."""

from django.db import transaction
from django.utils import timezone, translation
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from instruments.due import Due, schedule
from instruments.models import Reminder
from lims import mail
from lims.accounts.models import Kind, Organisation, User
from lims.jobs.models import Job
from lims.jobs.queue import enqueue


def remind() -> None:
    """A worker's chore. Several workers may do it at once."""
    if not mail.is_set_up():
        return
    for laboratory in Organisation.objects.filter(kind=Kind.LABORATORY):
        soon = [due for due in schedule(laboratory) if due.is_soon and not due.withdrawn]
        for person in laboratory.people.exclude(email="") if soon else ():
            if person.is_manager:
                _queue(person, soon)


@transaction.atomic
def _queue(person: User, soon: list[Due]) -> None:
    told = Reminder.objects.filter(user=person.locked(), calibration__in=[due.calibration for due in soon])
    news = {(due.calibration.pk, (due.days_left or 0) < 0) for due in soon if due.calibration}
    if news := news - set(told.values_list("calibration", "overdue")):
        job = enqueue(send_reminders, person.organisation, "documents")
        Reminder.objects.bulk_create(
            Reminder(calibration_id=pk, overdue=overdue, user=person, job=job) for pk, overdue in news
        )


def send_reminders(job: Job) -> None:
    waiting = Reminder.objects.filter(job=job, sent_at=None)
    ordered = waiting.select_related("user", "calibration__instrument").order_by("calibration__valid_until")
    reminders = list(ordered)
    if not reminders or not (reader := reminders[0].user).is_manager or not reader.email:
        return
    with translation.override(reader.reading_language):
        mail.send(reader.email, _("Calibrations due at %s") % job.laboratory, _body(reminders))
    waiting.update(sent_at=timezone.now())


def _body(reminders: list[Reminder]) -> str:
    lines = [
        (_("%(name)s: ran out on %(day)s") if each.overdue else _("%(name)s: valid until %(day)s"))
        % {"name": each.calibration.instrument, "day": date_format(each.calibration.valid_until)}
        for each in reminders
    ]
    closing = _("Valve LIMS lists everything that is due under Instruments.")
    return "\n".join([_("These instruments need a calibration:"), "", *lines, "", closing])
