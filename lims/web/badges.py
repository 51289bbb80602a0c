from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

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


def label_of(state: str) -> StrOrPromise:
    return _BADGES[state][0]


def badge(state: str, label: StrOrPromise = "") -> str:
    usual, sign, tone = _BADGES[state]
    return format_html(
        '<span class="badge {}"><i aria-hidden="true">{}</i>{}</span>', tone, sign, label or usual
    )
