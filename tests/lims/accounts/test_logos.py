import io

import pytest
from django.core.files.base import ContentFile
from django.urls import reverse
from PIL import Image
from pypdf import PdfReader

from certification.certificates.issuing import issue_document
from certification.certificates.printing.pdf import render_pdf
from lims.accounts.logos import set_logo
from lims.accounts.organisations import change_organisation
from lims.core.files import read_stored
from lims.core.refusals import Refused
from tests.cast import fresh


def picture(kind, keep=None):
    out = io.BytesIO()
    Image.linear_gradient("L").resize((1200, 600)).save(out, kind)
    return ContentFile(out.getvalue()[:keep], "logo.png")


def test_a_document_keeps_the_logo_and_languages_of_the_day_of_issue(lab, browse):
    url, client = reverse("change-logo", args=[lab.organisation.pk]), browse(lab.manager)
    assert client.post(url, {"file": picture("JPEG")}).status_code == 302
    change_organisation(lab.organisation, lab.manager, document_languages="fr")
    report = issue_document(fresh(lab.approved(lab.only("shell"))), fresh(lab.manager), "test-report")
    assert b"data:image/png" in client.get(url).content

    client.post(url, {"remove": ""})
    assert change_organisation(lab.organisation, lab.manager, document_languages="zh").logo is None
    printed = PdfReader(io.BytesIO(render_pdf(fresh(report).content, read_stored)))
    logo, _code = printed.pages[0].images
    assert logo.image.size == (600, 300)
    assert printed.metadata.title.startswith("Rapport d’essai")


def test_only_a_whole_png_or_jpeg_is_taken(lab, browse):
    client = browse(lab.manager)
    for route in ("change-logo", "api:organisations-logo"):
        for file in (picture("GIF"), picture("JPEG", keep=3000), ContentFile(b"<svg/>", "logo.png")):
            refused = client.post(reverse(route, args=[lab.organisation.pk]), {"file": file})
            assert (refused.status_code, b"not a PNG or JPEG" in refused.content) == (400, True)
    assert fresh(lab.organisation).logo is None


def test_a_partner_has_no_logo(lab):
    with pytest.raises(Refused, match="Only a laboratory"):
        set_logo(lab.body, lab.manager, picture("PNG"))
