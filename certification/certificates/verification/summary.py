"""What the public sees of a document: what it covers, and no reading, reason, order or person."""

from typing import Any

from django.utils.translation import gettext as _

from certification.certificates.content import Content, Party
from certification.certificates.models import Document, DocumentKind
from certification.certificates.printing import phrases as say
from certification.certificates.printing.languages import as_text, name_of
from certification.certificates.printing.particulars import marks, ratings
from lims.standards import safety_valve
from lims.standards.text import Text, localised


def coverage(document: Document) -> list[tuple[str, str]]:
    content: Content = document.content
    serials = ", ".join(tested["valve"]["serial"] for tested in content["tested"])
    facts = [
        (_("Manufacturer"), _as_printed(content["manufacturer"], content)),
        (_("Model"), content["model"]),
        (
            _("Valves tested") if document.kind == DocumentKind.TYPE_CERTIFICATE else _("Serial number"),
            serials,
        ),
        (_("Standard"), content["standard"]["edition"]),
    ]
    if "scope" in content:
        facts += _range(content["scope"])
    elif "marking" in content:
        facts += [(str(label), str(value)) for label, value in marks(content)]
    elif document.kind != DocumentKind.TEST_REPORT and (rated := ratings(content)):  # a report states none
        facts.append((str(say.RATINGS), " · ".join(map(str, rated.values()))))
    if agreed := [as_text(each["label"]) for each in content["agreed"]]:
        facts.append((str(say.AGREED), str(Text.join(agreed))))
    facts.append((_("Laboratory"), _as_printed(content["laboratory"], content)))
    if body := content["body"]:
        facts.append((_("Approved by"), _as_printed(body, content)))
    return facts


def untested(document: Document) -> list[str]:
    """The titles of waived tests, which a bare "pass" would hide."""
    items = (item for tested in document.content["tested"] for item in tested["items"])
    return list(dict.fromkeys(localised(item["title"]) for item in items if item["state"] == "waived"))


def _as_printed(party: Party, content: Content) -> str:
    """In the reader's language if the document has that name, since the reader compares the two."""
    name = name_of(party)
    printed = [localised(name, language) for language in content["languages"]]
    return str(name) if str(name) in printed else printed[0]


def _range(scope: dict[str, Any]) -> list[tuple[str, str]]:
    return [
        (_("Sizes"), ", ".join(f"DN {each['size']:g}" for each in scope["sizes"])),
        (_("Set pressures"), _figure(f"{scope['set_min']:g} – {scope['set_max']:g} bar")),
        (_("Certified coefficient Kdr"), _figure(f"{scope['kdr']:.3f}")),
        (_("Overpressure"), _figure(f"{scope['overpressure']:g} %")),
        (_("Fluids"), str(safety_valve.FLUID_CLASS.options[scope["fluid_class"]].label)),
    ]


def _figure(shown: str) -> str:
    return str(Text.figure(shown))
