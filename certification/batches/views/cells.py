"""The grid's rows as HTML. A template would take most of a second over 500 valves."""

from functools import cache

from django.urls import reverse
from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from certification.batches.grid import Cell, Grid, Row
from lims.web.badges import badge


def rendered_rows(grid: Grid) -> SafeString:
    badge_for = cache(badge)
    run, campaign = (reverse(name, args=[0]).replace("/0/", "/{}/") for name in ("run", "campaign"))
    flags = {
        "unexplained": _("Deviation needs a reason"),
        "deviation": _("Deviation"),
        "failed-before": _("Failed before"),
        "near-limit": _("Near limit"),
        "corrected": _("Corrected"),
        "repeated": _("Repeated"),
        "waived": _("Partly waived"),
    }

    def cell(found: Cell | None) -> str:
        if found is None:
            return "<td></td>"
        shown = badge_for(found.state)
        linked = f'<a href="{run.format(found.run)}">{shown}</a>' if found.run else shown
        return f"<td>{linked}{''.join(f'<small>{escape(flags[flag])}</small>' for flag in found.flags)}</td>"

    def row(valve: Row) -> str:
        name = f'<th scope="row"><a href="{campaign.format(valve.campaign)}">{escape(valve.serial)}</a></th>'
        cells = "".join(cell(valve.cells.get(key)) for key in grid.tests)
        opening = '<tr class="exception">' if valve.is_exception else "<tr>"
        return f"{opening}{name}{cells}<td>{badge_for(valve.state)}</td></tr>"

    return mark_safe("\n".join(map(row, grid.valves)))
