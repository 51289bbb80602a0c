from collections.abc import Iterator

from django.apps import AppConfig

from lims.audit import anchors
from lims.core.listening import listen


class CertificatesConfig(AppConfig):
    name = "certification.certificates"

    def ready(self) -> None:
        from certification.campaigns.models import Result
        from certification.certificates.doubts import warn_of_failure, warn_of_rejection
        from lims.specimens.models import SuppliedReport

        anchors.register(_heads_carried)
        listen(Result, warn_of_failure)
        listen(SuppliedReport, warn_of_rejection)


def _heads_carried() -> Iterator[anchors.Anchor]:
    from certification.certificates.models import Document

    carrying = Document.objects.filter(content__has_key="audit_head").order_by("id")
    return carrying.values_list("number", "content__audit_head").iterator()
