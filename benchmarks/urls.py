"""The baseline: fifty rows from DRF, behind the same server, middleware and session as the pages."""

from django.urls import path
from rest_framework import generics, serializers

from lims import urls
from lims.specimens.models import Specimen


class _Row(serializers.ModelSerializer[Specimen]):
    class Meta:
        model = Specimen
        fields = ("id", "number", "serial", "valve_type", "received_on", "condition", "order_reference")


class _BareList(generics.ListAPIView[Specimen]):
    queryset = Specimen.objects.all()[:50]
    serializer_class = _Row
    filter_backends = ()
    pagination_class = None


handler500 = urls.handler500
urlpatterns = [path("bare/", _BareList.as_view()), *urls.urlpatterns]
