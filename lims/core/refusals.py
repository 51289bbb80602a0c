"""How an action says no.

`PermissionDenied` is for the wrong person, `ValidationError` and `InputError` are for bad input, and
`Refused` is for the right person at the wrong moment.
"""

from collections.abc import Sequence

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _


class Refused(Exception):
    def __init__(self, *reasons: str) -> None:
        super().__init__(" ".join(reasons))
        self.reasons = reasons


def refuse_if(reasons: Sequence[str]) -> None:
    if reasons:
        raise Refused(*reasons)


def written(reason: str, field: str = "reason") -> str:
    if not reason.strip():
        raise ValidationError({field: _("Give the reason.")})
    return reason.strip()
