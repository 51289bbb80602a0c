"""Finding a batch's valves."""

from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from certification.batches.models import Batch, Member, Task
from certification.campaigns.stages import stages_of
from lims.accounts.models import User
from lims.core.refusals import Refused
from lims.readings.batches.serials import serials_from_text
from lims.readings.notation.spelling import tidy
from lims.specimens.models import Specimen
from lims.standards.errors import InputError
from lims.web.forms import messages_of


def members_of(batch: Batch, user: User) -> QuerySet[Member]:
    """Those that are registered."""
    return Member.visible_to(user).filter(batch=batch).exclude(campaign=None)


def stages_in(batch: Batch, user: User) -> list[dict[str, Any]]:
    """Each valve's progress, which hints at no result."""
    members = members_of(batch, user)
    stages = stages_of(Specimen.objects.filter(membership__in=members))
    listed = members.values_list("specimen", "specimen__serial")
    return [{"specimen": pk, "serial": serial, "stage": stages[pk]} for pk, serial in listed]


def require_registered(batch: Batch) -> None:
    if batch.tasks.filter(kind=Task.Kind.REGISTER, state__in=Task.BUSY).exists():
        raise Refused(_("The valves are still being registered. Try again in a moment."))


def narrowed(members: QuerySet[Member], serials: str) -> QuerySet[Member]:
    """To the serials and ranges that were typed, if any were."""
    if not serials.strip():
        return members
    try:
        wanted = serials_from_text(serials)
    except InputError as error:
        raise ValidationError({"serials": messages_of(error)}) from None
    known = {tidy(serial).casefold(): pk for pk, serial in members.values_list("pk", "specimen__serial")}
    if unknown := [serial for serial in wanted if serial.casefold() not in known]:
        raise ValidationError({"serials": _("Not in this batch: %s.") % ", ".join(unknown)})
    return members.filter(pk__in=[known[serial.casefold()] for serial in wanted])
