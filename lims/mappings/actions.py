"""Keeping, finding and applying saved mappings."""

from collections.abc import Callable, Collection, Iterable, Sequence

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from lims.accounts.models import Role, User
from lims.accounts.permissions import require
from lims.audit import trail
from lims.mappings.models import FileMapping
from lims.readings.choices import NO_CHOICES, Choices
from lims.readings.preview import signature

KEEPERS = (Role.TECHNICIAN, Role.MANAGER)


@transaction.atomic
def save_mapping(by: User, name: str, headers: Sequence[str], choices: Choices) -> FileMapping:
    """It takes the place of one with the same name."""
    require(by, *KEEPERS)
    if not (name := " ".join(name.replace("\0", "").split())):
        raise ValidationError({"name": _("Give the mapping a name, such as the bench's.")})
    if not choices.as_record():
        raise ValidationError({"choices": _("Nothing was chosen, so there is nothing to save.")})
    laboratory = by.organisation.locked()
    mapping = FileMapping.objects.filter(laboratory=laboratory, name__iexact=name).first()
    action, mapping = ("changed", mapping) if mapping else ("added", FileMapping(laboratory=laboratory))
    values = {"name": name, "headers": list(headers), "choices": choices.as_record()}
    changes, mapping.by = trail.assign(mapping, values, values), by
    trail.log(mapping.save_checked(), action, by, changes=changes)
    return mapping


@transaction.atomic
def remove_mapping(mapping: FileMapping, by: User) -> None:
    require(by, *KEEPERS, on=mapping)
    trail.log(mapping, "removed", by)
    FileMapping.objects.filter(pk=mapping.pk).delete()


def choices_of(mapping: FileMapping | None, columns: Collection[str], own: Choices = NO_CHOICES) -> Choices:
    """`own` choices go over the mapping's."""
    return Choices.from_record(mapping.choices).only_for(columns).overridden(own) if mapping else own


def matching(
    mappings: Iterable[FileMapping], signatures: Callable[[str], Collection[tuple[str, ...]]]
) -> list[FileMapping]:
    """Those made for a file with the same headers. `signatures` gives the file's, in an encoding."""
    return [
        each
        for each in mappings
        if (own := signature(each.headers)) and own in signatures(each.choices.get("encoding", ""))
    ]
