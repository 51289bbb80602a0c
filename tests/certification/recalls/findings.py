"""Short ways to find an instrument out of tolerance."""

from certification.recalls.impact.actions import assess_runs
from certification.recalls.impact.lines import part_of
from instruments.actions import add_calibration, add_event
from lims.jobs.runner import run_pending
from lims.readings.metrology.gauge import Point
from tests.cast import YEAR, fresh, hold


def reading(instrument, times, up_to=None):
    """Points of an instrument that shows `times` the true value."""
    return [Point(0, 0), Point(top := up_to or instrument.range_high, top * times)]


def found(lab, times=1.01, instrument=None, *, up_to=None, worked=True, days_ago=0):
    """By a calibration that also adjusts the instrument, which so stays fit."""
    instrument = instrument or lab.instruments["pressure"]
    dates = {"calibrated_on": lab.days_ago(days_ago), "valid_until": lab.today + YEAR}
    points = {"as_found": reading(instrument, times, up_to), "as_left": reading(instrument, 1)}
    calibration = add_calibration(instrument, lab.manager, provider="M", certificate="NEW", **dates, **points)
    if worked:
        run_pending()
    return calibration.finding


def declared(lab, days_ago=0):
    details = {"kind": "out-of-tolerance", "day": lab.days_ago(days_ago), "note": "Dropped"}
    finding = add_event(lab.instruments["pressure"], lab.manager, **details).finding
    run_pending()
    return finding


def shell(lab, pressure="6.3", days_ago=5, campaign=None, **details):
    """The procedure asks for 6 MPa."""
    campaign = campaign or lab.only("shell")
    return lab.run(campaign, "shell", tested_on=lab.days_ago(days_ago), **hold(pressure), **details)


def part(lab, finding, run):
    return part_of(fresh(finding), fresh(run.campaign), lab.manager)


def line(lab, finding, run):
    return next(each for each in part(lab, finding, run).lines if each.run == run)


def assess(lab, finding, run, outcome="no-effect", **details):
    told = {"told": "The manufacturer", "told_how": "By letter, today"}
    return assess_runs(finding, lab.reviewer, [run], outcome, "Judged", **told | details)
