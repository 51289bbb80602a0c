"""Which workers are alive. Each says so in the database, whatever the broker is."""

from collections.abc import Sequence
from datetime import timedelta

from django.core.exceptions import ImproperlyConfigured
from django.db.models import QuerySet
from django.utils import timezone

from lims.core import keyring
from lims.jobs.models import Presence

SILENCE = timedelta(seconds=30)  # after which a worker is taken for dead


def announce(name: str, queues: Sequence[str], *, starts_others: bool = False) -> None:
    details = {"queues": list(queues), "starts_others": starts_others, "mark": keyring.mark()}
    if not Presence.objects.filter(name=name).update(alive_at=timezone.now(), **details):
        Presence.objects.filter(alive_at__lt=timezone.now() - SILENCE).delete()
        Presence.objects.create(name=name, alive_at=timezone.now(), **details)


def leave(name: str) -> None:
    Presence.objects.filter(name=name).delete()


def living() -> QuerySet[Presence]:
    return Presence.objects.filter(alive_at__gte=timezone.now() - SILENCE)


def require_same_keys() -> None:
    """With other keys, a server would turn away every session and could sign no document."""
    if stranger := living().exclude(mark=keyring.mark()).first():
        raise ImproperlyConfigured(
            f"The worker {stranger} has the same database but another secret key or other keys. "
            "Give every server the same data folder, or the same bucket and VALVELIMS_SECRET_KEY."
        )
