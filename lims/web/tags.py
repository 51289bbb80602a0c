"""Tags and filters that every template has."""

from typing import Any

from django import template
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from lims.audit import trail
from lims.standards.checks import typeset
from lims.standards.text import localised

register = template.Library()

# A state is a word and a sign as well as a colour.
_BADGES = {
    "pass": (_("Pass"), "✓", "good"),
    "fail": (_("Fail"), "✕", "bad"),
    "invalid": (_("Invalid"), "!", "warn"),
    "deviation": (_("Deviation"), "!", "warn"),
    "near-limit": (_("Near limit"), "≈", "warn"),
    "measured": (_("Measured"), "=", "info"),
    "open": (_("Not tested"), "○", "plain"),
    "reducing": (_("Reducing"), "…", "info"),
    "error": (_("Error"), "!", "bad"),
    "exempt": (_("Exempt"), "–", "plain"),
    "waived": (_("Waived"), "–", "warn"),
    "printing": (_("Printing"), "…", "info"),
    "valid": (_("Valid"), "✓", "good"),
    "suspended": (_("Suspended"), "!", "warn"),
    "replaced": (_("Replaced"), "→", "warn"),
    "withdrawn": (_("Withdrawn"), "✕", "bad"),
    "planning": (_("Planning"), "○", "plain"),
    "plan-submitted": (_("Plan with the body"), "→", "info"),
    "testing": (_("Testing"), "◐", "info"),
    "in-review": (_("In review"), "→", "info"),
    "results-submitted": (_("Results with the body"), "→", "info"),
    # Not green: a failed valve's results are approved and issued too.
    "approved": (_("Approved"), "●", "info"),
    "issued": (_("Issued"), "■", "plain"),
    "cancelled": (_("Cancelled"), "–", "plain"),
}

register.filter("words", localised)
register.filter("unit", typeset)


@register.simple_tag
def badge(state: str, label: str = "") -> str:
    usual, sign, tone = _BADGES[state]
    return format_html(
        '<span class="badge {}"><i aria-hidden="true">{}</i>{}</span>', tone, sign, label or usual
    )


@register.simple_tag(takes_context=True)
def nav_link(context: template.Context, route: str, label: str) -> str:
    url, here = reverse(route), context["request"].path
    current = "page" if here == url or (url != "/" and here.startswith(url)) else "false"
    return format_html('<a href="{}" aria-current="{}">{}</a>', url, current, label)


@register.filter
def humane(name: str) -> str:
    """An attribute's name as words."""
    return name.replace("_zh", " in Chinese").replace("_", " ")


@register.inclusion_tag("web/history.html", takes_context=True)
def history(context: template.Context, record: Any) -> dict[str, Any]:
    return {"entries": trail.history(record, context["user"]), "own_name": str(record)}
