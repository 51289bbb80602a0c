from typing import Any

from rest_framework import serializers

from certification.certificates.capacity.questions import equivalent_capacity, extension_needs, has_grown
from certification.certificates.models import Document
from lims.accounts.models import Role
from lims.api.declarations import Parameters
from lims.api.operations import acts, shows
from lims.api.outputs import Result, strings
from lims.api.views import Records


class RangeExtension(serializers.Serializer):
    has_grown = serializers.BooleanField(
        help_text="The type declares sizes or springs that are not certified."
    )
    tests = strings(help_text="Empty if the tests that were made stand for the type as it is now declared.")


class Capacity(Records[Document]):
    model = Document
    unkept = ("capacity",)

    @acts(Parameters, list(Role), gives=Result)
    def capacity(self, certificate: Document, parameters: dict[str, str]) -> dict[str, Any]:
        """The capacity in another fluid, from a valid capacity certificate. Nothing is stored.

        Give `size` and the parameters of `iso4126.capacity`, less Kdr, the area and the tested overpressure.
        """
        return equivalent_capacity(certificate, parameters)

    @shows(RangeExtension)
    def extension(self, certificate: Document) -> dict[str, Any]:
        """What extending a valid capacity certificate to the type's present range needs."""
        return {"has_grown": has_grown(certificate), "tests": extension_needs(certificate)}
