from collections.abc import Sequence
from dataclasses import dataclass

from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from certification.certificates.models import Document, DocumentKind, having
from certification.certificates.printing.errors import PrintError
from lims.accounts.models import User
from lims.core.refusals import Refused, refuse_if

MEDIA_TYPES = {"dxf": "image/vnd.dxf", "svg": "image/svg+xml", "pdf": "application/pdf"}
LETTERINGS = ("outlines", "text")
MOST_ON_A_SHEET = 24


@dataclass(frozen=True)
class Engraving:
    name: str
    media_type: str
    content: bytes


def engravable(user: User) -> QuerySet[Document]:
    return Document.visible_to(user).filter(having("valid"), kind=DocumentKind.NAMEPLATE)


def engraving_of(user: User, ids: Sequence[int], extension: str, lettering: str = "outlines") -> Engraving:
    """One plate, or several as a sheet in the order of their issue. Only a valid plate is given to anyone."""
    from certification.certificates.printing.engraving import drawing, formats  # fontTools is slow to import

    _check(extension, lettering)
    plates = _plates(user, set(ids))
    try:
        drawn = drawing.drawing_of([plate.content for plate in plates])
    except PrintError as error:
        raise Refused(str(error)) from error
    if extension == "pdf":
        content = formats.as_pdf(drawn)
    else:
        content = (formats.as_dxf if extension == "dxf" else formats.as_svg)(
            drawn, as_text=lettering == "text"
        )
    name = f"{plates[0]} and {len(plates) - 1} more" if plates[1:] else str(plates[0])
    return Engraving(f"{name}.{extension}", MEDIA_TYPES[extension], content)


def _check(extension: str, lettering: str) -> None:
    if extension not in MEDIA_TYPES:
        raise ValidationError({"extension": _("Choose DXF, SVG or PDF.")})
    if lettering not in LETTERINGS:
        raise ValidationError({"lettering": _("Choose outlines or text.")})
    if (extension, lettering) == ("pdf", "text"):
        raise ValidationError({"lettering": _("A PDF for engraving is always in outlines.")})


def _plates(user: User, ids: set[int]) -> list[Document]:
    if not 0 < len(ids) <= MOST_ON_A_SHEET:
        raise ValidationError({"plate": _("Choose 1 to %s nameplates.") % MOST_ON_A_SHEET})
    found = Document.visible_to(user).filter(pk__in=ids, kind=DocumentKind.NAMEPLATE)
    plates = list(found.select_related(*Document.DETAILS).order_by("id"))
    if len(plates) < len(ids):
        raise ValidationError({"plate": _("Choose only among your nameplates.")})
    refuse_if(
        [_("%s is not valid, so it cannot be engraved.") % each for each in plates if each.status != "valid"]
    )
    return plates
