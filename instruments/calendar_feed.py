"""Due dates as an iCalendar feed (RFC 5545). Calendars cannot sign in, so its address is a secret."""

import datetime
import re
import secrets
from collections.abc import Callable, Iterator

from django.db import transaction
from django.utils.translation import gettext as _

from instruments.due import NOTICE_DAYS, schedule
from instruments.models import CalendarFeed
from lims.accounts.models import STAFF, Organisation, User
from lims.accounts.people import log_for_person
from lims.accounts.permissions import require
from lims.accounts.tokens import hashed

_LINE_OCTETS = 75


@transaction.atomic
def open_feed(by: User) -> str:
    """The secret of a new address, which ends the person's old one."""
    require(by, *STAFF)
    secret = secrets.token_urlsafe(32)
    CalendarFeed.objects.filter(user=by.locked()).delete()
    CalendarFeed.objects.create(user=by, sha256=hashed(secret))
    log_for_person(by, "calendar address made", by)
    return secret


@transaction.atomic
def revoke_feed(by: User) -> None:
    require(by, *STAFF)
    if CalendarFeed.objects.filter(user=by).delete()[0]:
        log_for_person(by, "calendar address revoked", by)


def reader_of(secret: str) -> User | None:
    """An address works only while its owner is on the staff."""
    feed = CalendarFeed.objects.select_related("user__organisation").filter(sha256=hashed(secret)).first()
    return feed.user if feed and feed.user.has_role(*STAFF) else None


def calendar(laboratory: Organisation, absolute: Callable[[str], str]) -> str:
    return "".join(_folded(line) + "\r\n" for line in _lines(laboratory, absolute))


def _lines(laboratory: Organisation, absolute: Callable[[str], str]) -> Iterator[str]:
    yield from ("BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//Valve LIMS//Calibrations//EN")
    yield "X-WR-CALNAME:" + _escaped(_("Calibrations due, %s") % laboratory)
    for due in schedule(laboratory):
        if due.calibration is None or due.withdrawn:
            continue
        instrument, calibration = due.instrument, due.calibration
        summary = _escaped(_("Last valid day: %s") % instrument)
        yield "BEGIN:VEVENT"
        yield f"UID:valvelims-{laboratory.code}-calibration-{calibration.pk}"
        yield f"DTSTAMP:{calibration.created_at.astimezone(datetime.UTC):%Y%m%dT%H%M%SZ}"
        yield "DTSTART;VALUE=DATE:" + calibration.valid_until.isoformat().replace("-", "")  # a whole day
        yield f"SUMMARY:{summary}"
        yield "URL:" + absolute(instrument.get_absolute_url())
        yield from ("TRANSP:TRANSPARENT", "BEGIN:VALARM", "ACTION:DISPLAY", f"DESCRIPTION:{summary}")
        yield from (f"TRIGGER:-P{NOTICE_DAYS}D", "END:VALARM", "END:VEVENT")
    yield "END:VCALENDAR"


def _escaped(text: str) -> str:
    marked = re.sub(r"([\\;,])", r"\\\1", text)
    return re.sub(r"[\x00-\x1f\x7f]", " ", r"\n".join(marked.splitlines()))


def _folded(line: str) -> str:
    parts = [""]
    for letter in line:
        if len((parts[-1] + letter).encode()) > _LINE_OCTETS:
            parts.append(" ")
        parts[-1] += letter
    return "\r\n".join(parts)
