"""The list of instruments, and of those that are due."""

import datetime
from dataclasses import replace

from django.http.response import HttpResponseBase
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from instruments.due import Due, due_on
from instruments.fitness import joined_history
from instruments.models import Instrument, Measures
from lims.accounts.models import STAFF
from lims.accounts.permissions import require
from lims.core.remembering import remembered
from lims.standards.text import Text
from lims.web.lists import Badge, Column, Filter, Link, Listing, list_page
from lims.web.pages import Request


@remembered
def _due(instrument: Instrument) -> Due:
    return due_on(instrument, instrument.laboratory.today())


def _fitness(instrument: Instrument) -> Badge:
    due = _due(instrument)
    if not due.fitness.calibration:
        return Badge("fail", _("Not usable"))
    return Badge("deviation", _("Due soon")) if due.is_soon else Badge("valid", _("In calibration"))


def _valid_until(instrument: Instrument) -> datetime.date | str:
    fitness = _due(instrument).fitness
    return fitness.calibration.valid_until if fitness.calibration else fitness.objection


def _days_left(instrument: Instrument) -> int | None:
    due = _due(instrument)
    return due.days_left if due.fitness.calibration else None


_NAMED = [Column(_("Tag"), "tag", wraps=False), Column(_("Name"), "name"), Column(_("Location"), "location")]
_STANDING = [Column(_("Today"), value=_fitness), Column(_("Valid until"), value=_valid_until)]

INSTRUMENTS = Listing(
    _("Instruments"),
    [
        *_NAMED,
        Column(_("Range"), value=lambda each: Text.specification(each.range), wraps=False),
        Column(_("Accuracy"), value=lambda each: Text.specification(each.accuracy)),
        *_STANDING,
        Column(_("Maker"), "maker", on_page=False),
        Column(_("Model"), "model", on_page=False),
        Column(_("Serial number"), "serial", on_page=False),
    ],
    searched=("tag", "name", "serial", "location"),
    filters=[Filter("measures", _("Any quantity"), Measures.choices)],
    selected=("laboratory",),
    prefetched=joined_history(),
)
DUE = replace(
    INSTRUMENTS,
    title=_("Calibrations due"),
    columns=[
        *_NAMED,
        *_STANDING,
        Column(_("Days left"), value=_days_left),
        Column(_("Last calibrated by"), value=lambda each: getattr(_due(each).calibration, "provider", "")),
    ],
)
_NEXT_STEP = Column(
    _("Next step"),
    value=lambda each: Link(reverse("add-calibration", args=[each.pk]), _("Add a calibration")),
    exported=False,
)
DUE_FOR_A_MANAGER = replace(DUE, columns=[*DUE.columns, _NEXT_STEP])


def instrument_list(request: Request) -> HttpResponseBase:
    require(request.user, *STAFF)
    return list_page(request, INSTRUMENTS, Instrument.visible_to(request.user), "instruments/list.html")
