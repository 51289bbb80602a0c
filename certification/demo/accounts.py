"""The demo's sign-ins."""

from django.utils.translation import gettext_lazy as _

PASSWORD = "valve-demo"
ACCOUNTS = {
    "technician": _("receives valves, plans tests and enters readings"),
    "reviewer": _("checks the technician's results"),
    "manager": _("issues documents; keeps people and instruments"),
    "certifier": _("approves plans and results for the independent body"),
    "maker": _("a manufacturer, with documents to download"),
    "other-maker": _("another manufacturer, who sees only its own valve"),
}
