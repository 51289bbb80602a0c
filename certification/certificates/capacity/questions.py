from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from django.utils.translation import gettext as _

from certification.certificates.models import Document
from certification.certificates.ranges import scope_of
from lims.core.refusals import Refused
from lims.readings.parameters.given import accepted_parameters, read_parameters
from lims.readings.reduction import calculate
from lims.standards.errors import InputError, Problem
from lims.standards.fields import Field
from lims.standards.iso4126 import capacity, equivalent
from lims.standards.iso4126.certified_range import Scope, tests_to_extend
from lims.standards.safety_valve import SIZE
from lims.standards.text import Text

_CERTIFIED = ("kdr", "flow_area", "flow_diameter", "tested_overpressure")
_FROM_CERTIFICATE = Text(
    "This comes from the certificate, and cannot be given.",
    "该值取自证书，不能另行给出。",
    "Cette valeur vient du certificat et ne peut pas être donnée.",
)


def states_a_range(document: Document) -> bool:
    return "scope" in document.content and document.status == "valid"


def certified_scope(document: Document) -> Scope:
    if not states_a_range(document):
        raise Refused(_("%s is not a valid capacity certificate.") % document)
    return scope_of(document)


def asked_fields() -> dict[str, Field]:
    """An overpressure that is left out is the tested one."""
    own = {name: f for name, f in accepted_parameters(capacity.DECLARATION).items() if name not in _CERTIFIED}
    size = replace(SIZE, name="size", required=True)
    return {"size": size, **own, "overpressure": replace(own["overpressure"], required=False)}


def equivalent_capacity(certificate: Document, given: Mapping[str, str]) -> dict[str, Any]:
    """The record of `iso4126.capacity` for one certified size. Raises `InputError` beyond the certificate."""
    scope, given = certified_scope(certificate), {name: text for name, text in given.items() if text}
    if taken := [name for name in _CERTIFIED if name in given]:
        raise InputError(*(Problem(_FROM_CERTIFICATE, parameter=name) for name in taken))
    chosen = {"size": given.pop("size")} if "size" in given else {}
    size = read_parameters({"size": asked_fields()["size"]}, chosen)["size"]
    tested = {"overpressure": f"{scope.overpressure!r} %"}
    record = calculate(capacity.DECLARATION, tested | given | equivalent.certified_figures(scope, size))
    notes = equivalent.qualified(scope, size, capacity.Parameters(**record["inputs"]["parameters"]))
    return record | {"notes": [*record["notes"], *(note.as_record() for note in notes)]}


def extension_needs(certificate: Document) -> list[str]:
    """The tests that the type needs as it is now declared. Empty if those that were made stand for it."""
    scope, valve_type = certified_scope(certificate), certificate.campaign.valve_type
    valve = valve_type.valve_kind.read_valve(valve_type.declared)
    if not (valve.sizes and valve.springs):
        return [_("The valve type no longer declares its sizes and springs.")]
    return [str(need) for need in tests_to_extend(scope, valve)]


def has_grown(certificate: Document) -> bool:
    """Whether the type declares sizes or springs that the certificate does not state."""
    valve_type = certificate.campaign.valve_type
    return equivalent.exceeds(
        certified_scope(certificate), valve_type.valve_kind.read_valve(valve_type.declared)
    )
