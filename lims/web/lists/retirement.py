"""For lists of records that have a `retired` field."""

from django.utils.translation import gettext_lazy as _

from lims.web.lists.columns import Badge
from lims.web.lists.listing import Filter

BY_RETIREMENT = Filter("retired", _("Any state"), [(False, _("In use")), (True, _("Retired"))])


def service_badge(retired: bool) -> Badge:
    return Badge("cancelled", _("Retired")) if retired else Badge("valid", _("In use"))
