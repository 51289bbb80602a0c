"""Where people outside reach this site: the start of every QR code and of every link in a mail."""

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import HttpRequest
from django.utils.translation import gettext as _

from lims.accounts.models import Organisation, Role, User
from lims.accounts.permissions import require
from lims.audit import trail
from lims.core.refusals import Refused
from lims.origins import origin_of


def public_address(laboratory: Organisation) -> str:
    return settings.PUBLIC_URL or laboratory.public_address or settings.LISTENING_URL


def link_to_hand_over(request: HttpRequest, laboratory: Organisation, path: str) -> str:
    """Whoever asks may be working on loopback, which nobody else can reach."""
    return request.build_absolute_uri((settings.PUBLIC_URL or laboratory.public_address) + path)


@transaction.atomic
def set_public_address(by: User, address: str) -> Organisation:
    require(by, Role.MANAGER)
    if settings.PUBLIC_URL:
        raise Refused(_("The server's operator has set the address, in VALVELIMS_PUBLIC_URL."))
    origin = origin_of(address)
    if origin is None and address.strip():
        message = _("Give a site's address without a path, such as https://lims.example.com.")
        raise ValidationError({"address": message})
    laboratory = by.organisation.locked()
    if changes := trail.assign(laboratory, {"public_address": origin or ""}, ["public_address"]):
        laboratory.save(update_fields=["public_address"])
        trail.log(laboratory, "changed", by, changes=changes, laboratory=laboratory)
    return laboratory
