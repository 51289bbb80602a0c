"""The logo at the head of a laboratory's documents."""

import io

from django.core.exceptions import ValidationError
from django.core.files import File
from django.core.files.base import ContentFile
from django.db import transaction
from django.utils.translation import gettext as _

from lims.accounts.models import Kind, Organisation, User
from lims.accounts.organisations import require_in_charge
from lims.audit import trail
from lims.core.files import check_upload, store
from lims.core.refusals import Refused
from lims.images import on_white

_LONGEST_SIDE = 600  # pixels: about 600 dpi at the printed size


@transaction.atomic
def set_logo(laboratory: Organisation, by: User, file: File | None = None) -> Organisation:
    """Without a file the logo is removed. Documents that have been issued keep theirs."""
    require_in_charge(by, laboratory)
    if laboratory.kind != Kind.LABORATORY:
        raise Refused(_("Only a laboratory has a logo."))
    laboratory = laboratory.locked()
    before, laboratory.logo = laboratory.logo, store(_redrawn(file)) if file is not None else None
    laboratory.save_checked()
    digests = [logo.sha256 if logo else "" for logo in (before, laboratory.logo)]
    trail.log(laboratory, "changed", by, changes={"logo": digests}, laboratory=laboratory)
    return laboratory


def _redrawn(file: File) -> File:
    check_upload(file)
    picture = on_white(b"".join(file.chunks()), ("PNG", "JPEG"), _LONGEST_SIDE)
    if picture is None:
        message = _("%(name)s is not a PNG or JPEG picture, or it is damaged.") % {"name": file.name}
        raise ValidationError({"file": message})
    out = io.BytesIO()
    picture.save(out, "PNG")
    return ContentFile(out.getvalue(), "logo.png")
