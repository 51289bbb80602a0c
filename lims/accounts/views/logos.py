import base64
from functools import partial

from django.http import HttpResponse
from django.utils.translation import gettext as _

from lims.accounts import logos, organisations
from lims.accounts.models import Organisation
from lims.core.files import read_stored
from lims.web.forms import Form, file_field
from lims.web.pages import Request, button_press, find, form_page


def change_logo(request: Request, pk: int) -> HttpResponse:
    firm = find(request, Organisation, pk)
    organisations.require_in_charge(request.user, firm)
    act = partial(logos.set_logo, firm, request.user)
    if "remove" in request.POST:
        return button_press(request, act, back=firm)
    return form_page(
        request,
        Form(request).add(file_field(note=_("A PNG or JPEG picture. It is printed up to 26 × 22 mm."))),
        act,
        title=_("Logo on documents"),
        submit=_("Save"),
        back=firm,
        template="accounts/logo.html",
        logo=firm.logo and base64.b64encode(read_stored(firm.logo.sha256)).decode(),
    )
