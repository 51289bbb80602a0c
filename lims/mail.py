"""Mail goes out only where `EMAIL_URL` is set, and from a job unless it holds a secret."""

from django.conf import settings
from django.core.mail import EmailMessage
from django.utils.translation import gettext as _

from lims.jobs.errors import JobError


def is_set_up() -> bool:
    return bool(settings.EMAIL_URL)


def send(to: str, subject: str, body: str) -> None:
    """Call it from a job's handler, which is tried again if the server does not answer."""
    if not is_set_up():
        raise JobError(_("Mail is not set up."))
    EmailMessage(" ".join(subject.split()), body, to=[to]).send()
