from collections.abc import Sequence

from django.http import FileResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request

from certification.certificates.models import Document
from certification.certificates.plates.engraving import LETTERINGS, MEDIA_TYPES, engraving_of
from certification.certificates.plates.views import ids_in, send_engraving
from lims.api.operations import sends
from lims.api.views import Records

_EXTENSION = f"(?P<extension>{'|'.join(MEDIA_TYPES)})"
_LETTERING = OpenApiParameter("lettering", enum=LETTERINGS, description="Outlines, unless asked otherwise.")
_PLATES = OpenApiParameter("plate", int, many=True, required=True, description="Each nameplate's id.")


class Plates(Records[Document]):
    model = Document
    deferred = ("content",)

    @extend_schema(parameters=[_LETTERING])
    @sends(url_path=f"plate/{_EXTENSION}")
    def plate(self, document: Document, extension: str) -> FileResponse:
        """A valid nameplate, for engraving."""
        return self._send([document.pk], extension)

    @extend_schema(
        parameters=[_PLATES, _LETTERING], responses={(200, "application/octet-stream"): OpenApiTypes.BINARY}
    )
    @action(detail=False, url_path=f"plates/{_EXTENSION}")
    def plates(self, request: Request, extension: str) -> FileResponse:
        """Several valid nameplates on one sheet, for engraving."""
        return self._send(ids_in(request.query_params.getlist("plate")), extension)

    def _send(self, ids: Sequence[int], extension: str) -> FileResponse:
        lettering = self.request.query_params.get("lettering", "outlines")
        return send_engraving(engraving_of(self.user, ids, extension, lettering))
