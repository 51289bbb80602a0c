"""What the public sees of a document: what it covers, and no reading, reason, order or person."""

from typing import Any

from django.utils.translation import gettext as _

from certification.certificates.content import Content
from certification.certificates.models import Document, DocumentKind
from lims.standards import safety_valve
from lims.standards.text import Text, localised

_RATINGS = ("size", "pn", "body_material", "rated_kv", "characteristic", "leakage_class")


def coverage(document: Document) -> list[tuple[str, str]]:
    content: Content = document.content
    serials = ", ".join(tested["valve"]["serial"] for tested in content["tested"])
    facts = [
        (_("Manufacturer"), content["manufacturer"]["name"]),
        (_("Model"), content["model"]),
        (
            _("Valves tested") if document.kind == DocumentKind.TYPE_CERTIFICATE else _("Serial number"),
            serials,
        ),
        (_("Standard"), content["standard"]["edition"]),
    ]
    if "scope" in content:
        facts += _range(content["scope"])
    elif document.kind != DocumentKind.TEST_REPORT:  # a report vouches for no rating
        stated: Any = content.get("marking") or [e for e in content["declared"] if e["name"] in _RATINGS]
        shown = {value for _label, value in facts}
        facts += [(e["label"], e["value"]) for e in localised(stated) if e["value"] not in shown]
    facts.append((_("Laboratory"), content["laboratory"]["name"]))
    if body := content["body"]:
        facts.append((_("Approved by"), body["name"]))
    return facts


def untested(document: Document) -> list[str]:
    """The titles of waived tests, which a bare "pass" would hide."""
    items = (item for tested in document.content["tested"] for item in tested["items"])
    return list(dict.fromkeys(localised(item["title"]) for item in items if item["state"] == "waived"))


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
