"""The figures as pictures: each is its title and its address."""

from django.utils.formats import date_format
from django.utils.translation import gettext as _

from certification.figures.drift import Drift
from certification.figures.first_pass import FirstPass
from certification.figures.period import Period
from certification.figures.turnaround import Turnaround
from lims.standards.plots import Band, Plot, Series
from lims.standards.record import plain
from lims.standards.text import Text
from lims.web.plots import plot_address

Picture = tuple[str, str]


def turnaround_plot(period: Period, kinds: list[Turnaround]) -> Picture | None:
    series = [Series(Text.same(str(each.kind.label)), each.weekly) for each in kinds if each.weekly]
    return _weekly(period, _("Median days from receipt"), _("Days"), series)


def yield_plot(period: Period, figures: FirstPass) -> Picture | None:
    series = [Series(Text.same(_("Factory tests")), figures.weekly)]
    return _weekly(period, _("First-pass yield"), _("Valves (%)"), series)


def drift_plot(drift: Drift) -> Picture:
    in_turn = sorted(drift.factory, key=lambda each: each.planned)
    points = [(place, each.value) for place, each in enumerate(in_turn, 1)]
    ends, level, spread = (0, max(len(points) + 1, 6)), drift.reference, drift.uncertainty
    band = [(x, level - spread, level + spread) for x in ends] if spread else []
    plot = Plot(
        title=Text(**drift.check["subject"]),
        x_label=Text.same(_("Factory valves, in the order of their plans")),
        y_label=Text.same(_("Share of the limit (%)")),
        series=[
            Series(Text.same(_("Factory tests")), points, "points"),
            Series(Text.same(_("Type test")), [(x, level) for x in ends], "line"),
            Series(Text.same(_("Limit")), [(x, 100) for x in ends], "limit"),
        ],
        band=Band(Text.same(_("± U of the shift")), band) if band else None,
    )
    return _picture(plot)


def _weekly(period: Period, title: str, y_label: str, series: list[Series]) -> Picture | None:
    if all(len(each.points) < 2 for each in series):
        return None  # one week shows no trend
    weeks = Text.same(_("Week, counted from %s") % date_format(period.first))
    return _picture(Plot(title=Text.same(title), x_label=weeks, y_label=Text.same(y_label), series=series))


def _picture(plot: Plot) -> Picture:
    return str(plot.title), plot_address(plain(plot))
