from collections.abc import Iterator

from django.apps import AppConfig

from lims.audit import anchors


class CertificatesConfig(AppConfig):
    name = "certification.certificates"

    def ready(self) -> None:
        anchors.register(_heads_carried)


def _heads_carried() -> Iterator[anchors.Anchor]:
    from certification.certificates.models import Document

    carrying = Document.objects.filter(content__has_key="audit_head").order_by("id")
    return carrying.values_list("number", "content__audit_head").iterator()
