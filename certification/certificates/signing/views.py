from functools import partial

from django import forms
from django.conf import settings
from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from certification.certificates.models import SigningKey
from certification.certificates.signing import keys
from certification.certificates.verification.address import address_fault
from lims.accounts.models import Role
from lims.accounts.permissions import require
from lims.accounts.public_address import public_address, set_public_address
from lims.web.forms import Form, file_field
from lims.web.pages import Request, form_page


def signing(request: Request) -> HttpResponse:
    require(request.user, Role.MANAGER)
    laboratory = request.user.organisation
    key = keys.current_key(laboratory)
    context = {
        "key": key,
        "key_fault": keys.key_fault(key),
        "earlier": SigningKey.visible_to(request.user).exclude(pk=key.pk).select_related("by"),
        "address": public_address(laboratory),
        "address_fault": address_fault(laboratory),
        "address_is_fixed": bool(settings.PUBLIC_URL),
        "is_stamped": bool(settings.TIMESTAMP_URL),
    }
    return render(request, "certificates/signing.html", context)


def install_key(request: Request) -> HttpResponse:
    require(request.user, Role.MANAGER)
    widget = forms.PasswordInput({"autocomplete": "off"})
    password = forms.CharField(label=_("The file's password"), required=False, strip=False, widget=widget)
    return form_page(
        request,
        Form(request).add(
            file_field(_("PKCS#12 file"), note=_("A .p12 or .pfx file")) | {"password": password}
        ),
        partial(keys.install_key, request.user),
        title=_("Install the laboratory's own key"),
        intro=_(
            "It signs every document from now on. Earlier documents keep their signatures, and still verify."
        ),
        submit=_("Install"),
        back="signing",
    )


def make_key(request: Request) -> HttpResponse:
    require(request.user, Role.MANAGER)
    return form_page(
        request,
        Form(request),
        partial(keys.make_self_signed_key, request.user),
        title=_("Make a new self-signed key"),
        intro=_(
            "For a key that has expired, is lost or may have been copied. Earlier documents still verify."
        ),
        submit=_("Make the key"),
        back="signing",
    )


def change_address(request: Request) -> HttpResponse:
    require(request.user, Role.MANAGER)
    address = forms.CharField(
        label=_("Public address"), required=False, help_text=_("Such as https://lims.example.com")
    )
    return form_page(
        request,
        Form(request, {"address": request.user.organisation.public_address}).add({"address": address}),
        partial(set_public_address, request.user),
        title=_("The site's public address"),
        intro=_(
            "QR codes lead here for as long as the valves are in service, so choose a name that will last."
        ),
        warning=_("Documents that are already issued keep the address that they were printed with."),
        submit=_("Save"),
        back="signing",
    )
