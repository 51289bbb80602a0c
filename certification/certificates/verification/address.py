"""The address in a document's QR code."""

from django.conf import settings
from django.http.request import validate_host
from django.urls import reverse
from django.utils.translation import gettext as _

from lims.accounts.models import Organisation
from lims.accounts.public_address import public_address
from lims.origins import host_of, is_loopback


def verify_url(laboratory: Organisation, token: str) -> str:
    return public_address(laboratory) + reverse("check-document", args=[token])


def address_fault(laboratory: Organisation) -> str:
    """Why a QR code printed now would lead nowhere, if it would."""
    address = public_address(laboratory)
    if is_loopback(address):
        message = _(
            "The site's public address is %s, a loopback address. The QR code of a document issued now "
            "will work on this computer only, and cannot be changed later."
        )
        return message % address
    if not validate_host(host_of(address), settings.ALLOWED_HOSTS):
        message = _(
            "This server does not answer to its public address, %s, so QR codes will fail. "
            "Its operator must add that name to VALVELIMS_ALLOWED_HOSTS."
        )
        return message % address
    return ""
