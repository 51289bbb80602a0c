"""A saved sizing as a PDF, in the style of the laboratory's documents."""

from functools import cache
from typing import Any

from django.template import Context, Engine

from certification.certificates.printing import filters, pdf, phrases
from certification.certificates.printing.languages import named, printed_in
from certification.certificates.printing.pictures import data_url
from certification.selection.comparison import compare
from certification.selection.models import Sizing
from lims.accounts.models import Kind
from lims.core.files import read_stored
from lims.core.statements import statements
from lims.plotting import plot_svg
from lims.readings.parameters.given import accepted_parameters
from lims.resources import TEMPLATES
from lims.standards.sizing.duty import DECLARATION
from lims.standards.text import Text, active_language

_FOLDER = TEMPLATES / "selection"
_WORDS = {
    "title": Text("Sizing data sheet", "调节阀计算书", "Fiche de dimensionnement"),
    "tag": Text("Tag or title", "位号或名称", "Repère ou titre"),
    "by": Text("Prepared by", "计算人", "Établie par"),
    "on": Text("Date", "日期", "Date"),
    "duty": Text("Duty", "工况", "Service"),
    "results": Text("Results", "计算结果", "Résultats"),
    "warnings": Text("Warnings and notes", "警告与说明", "Avertissements et notes"),
    "limit": Text("limit", "限值", "limite"),
    "working": Text("Working", "计算过程", "Calcul"),
    "readings": Text("How the sources were read", "对所据文本的解读", "Lecture des sources"),
    "no_certificate": Text(
        "This is a calculation from the figures stated. It is neither a test result nor a certificate.",
        "本计算书依据所列数据计算，不是试验结果，也不是证书。",
        "Ceci est un calcul à partir des valeurs indiquées, et non un résultat d’essai ou un certificat.",
    ),
}


def data_sheet_pdf(sizing: Sizing) -> bytes:
    """Raises `PrintError`."""
    firm = sizing.organisation
    # Only a laboratory chooses languages for its documents.
    languages = firm.document_languages.split() if firm.kind == Kind.LABORATORY else [active_language()]
    with printed_in(languages):
        context = Context(_context(sizing, languages), use_l10n=False)
        html = _engine().get_template("data-sheet.html").render(context)
    return pdf.render_a4(html, _FOLDER / "data-sheet.css")


def _context(sizing: Sizing, languages: list[str]) -> dict[str, Any]:
    firm, record = sizing.organisation, sizing.result
    given = statements(accepted_parameters(DECLARATION), sizing.duty)
    drawn = [plot_svg(plot, languages).encode() for plot in record["plots"]]
    return {
        "say": _WORDS,
        "language": languages[0],
        "sizing": sizing,
        "record": record,
        "firm": named(firm.name, firm.name_zh),
        "address": named(firm.address, firm.address_zh),
        "logo": data_url("image/png", read_stored(firm.logo.sha256)) if firm.logo else "",
        "notice": phrases.FICTIONAL if firm.fictional else "",
        "day": firm.day_of(sizing.created_at).isoformat(),
        "given": [(each["label"], each["value"]) for each in given],
        "comparison": compare(record, sizing.units),
        "plots": [data_url("image/svg+xml", svg) for svg in drawn],
    }


@cache
def _engine() -> Engine:
    return Engine(dirs=[str(_FOLDER)], builtins=[filters.__name__], autoescape=True)
