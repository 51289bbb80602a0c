"""Notices in the API."""

from django.db.models import QuerySet
from django_filters import rest_framework as filters

from lims.accounts.models import Role
from lims.api.filters import Filters
from lims.api.inputs import Input
from lims.api.operations import acts
from lims.api.outputs import Output, Worded
from lims.api.routing import routes
from lims.api.views import Collection
from lims.notices.models import SEARCHED, Notice
from lims.notices.sending import mark_read


class NoticeSerializer(Output):
    text = Worded()

    class Meta:
        model = Notice
        fields = ("id", "text", "link", "created_at", "read_at")


class _Filters(Filters):
    unread = filters.BooleanFilter("read_at", "isnull")


class Notices(Collection[Notice]):
    """Your own notices, latest first."""

    model = Notice
    serializer_class = NoticeSerializer
    filterset_class = _Filters
    search_fields = SEARCHED

    def visible(self) -> QuerySet[Notice]:
        return self.user.notices.all()

    @acts(Input, list(Role))
    def read(self, notice: Notice) -> None:
        """Mark it as read."""
        mark_read(self.user, notice)


urlpatterns = routes({"notices": Notices})
