"""What stands between a campaign and its next step."""

import datetime
from collections.abc import Mapping, Sequence
from typing import Any

from django.utils.translation import gettext as _

from certification.campaigns.brief import findings_of
from certification.campaigns.combined import combined_results
from certification.campaigns.equipment import equipment_blockers
from certification.campaigns.models import Campaign, InstrumentUse, Run
from certification.campaigns.planned_tests import planned_tests
from certification.campaigns.progress import ValveProgress, decisive_run
from certification.campaigns.subject import edits_since_planning
from instruments.fitness import fitness, joined_history
from lims.standards.text import Text, headed
from lims.web.history_words import field_name
from lims.web.locale_tags import in_series


def subject_blockers(campaign: Campaign) -> list[str]:
    if edits := edits_since_planning(campaign):
        message = _("The valve's records were edited after planning (%(names)s). Update the plan.")
        # A valve's own figures have its number before their name.
        names = dict.fromkeys(field_name(each.rpartition(" ")[2]) for each in edits)
        return [message % {"names": in_series(names)}]
    return []


def plan_blockers(campaign: Campaign) -> list[str]:
    tests = planned_tests(campaign).values()
    found = [obstacle for test in tests for obstacle in test.obstacles]
    found += [
        _("%s has no test in the plan. Give it one, or take it out of the campaign.") % valve["serial"]
        for valve in campaign.valves
        if tests and not campaign.items.filter(sample__in=("", valve["number"])).exists()
    ]
    return _of_the_plan(campaign) + (found if tests else [_("The plan has nothing left to test.")])


def held_back(
    campaign: Campaign, test: str, parameters: Mapping[str, Any], runs: Sequence[Run], day: datetime.date
) -> list[str]:
    """Why the standard allows no such run on that day. `runs` are all those of the valve."""
    decisive = (decisive_run([run for run in runs if run.test == key]) for key in {run.test for run in runs})
    findings = findings_of(run for run in decisive if run and run.tested_on <= day)
    reason = campaign.programme.holds_back(test, parameters, findings)
    return [str(reason)] if reason else []


def result_blockers(campaign: Campaign, valves: Sequence[ValveProgress]) -> list[str]:
    found = _of_the_plan(campaign)
    for valve in valves:
        prefix = headed(valve.specimen.serial, "") if len(valves) > 1 else ""
        found += [prefix + each for each in _unfinished(campaign, valve) + _out_of_order(campaign, valve)]
    found += [
        headed(Text(**record["title"]), Text(**check["message"]))
        for record in combined_results(campaign, valves)
        for check in record["checks"]
        if check["status"] == "invalid"
    ]
    return found + unfit_instruments([run for valve in valves for run in valve.decisive_runs])


def _of_the_plan(campaign: Campaign) -> list[str]:
    shortfalls = [str(Text(**shortfall)) for shortfall in campaign.shortfalls]
    return subject_blockers(campaign) + shortfalls + equipment_blockers(campaign)


def _out_of_order(campaign: Campaign, valve: ValveProgress) -> list[str]:
    """The run that another one had to wait for may since have been voided or repeated."""
    return [
        _("Run %(run)s must be repeated. %(why)s") % {"run": run.short_number, "why": why}
        for run in valve.decisive_runs
        if run.result and valve.verdict != "fail"
        for why in held_back(
            campaign, run.test, run.result.record["inputs"]["parameters"], valve.runs, run.tested_on
        )
    ]


def _unfinished(campaign: Campaign, valve: ValveProgress) -> list[str]:
    found = []
    for run in valve.runs:
        words = {"run": run.short_number}
        # A repeated run counts here too: its verdict must be known before it can be disclosed.
        if run.outcome == "reducing":
            found.append(_("Run %(run)s is still being reduced.") % words)
        elif run.outcome == "error" and run.is_live:
            found.append(_("Run %(run)s could not be reduced. Correct it or void it.") % words)
        elif run in valve.decisive_runs and run.tested_on < valve.specimen.received_on:
            found.append(
                _("Run %(run)s is dated before the valve was received. Correct one of them.") % words
            )
        elif run in valve.decisive_runs and run.outcome != "invalid" and run.needs_deviation_reason:
            found.append(_("Run %(run)s has a deviation that needs a written reason.") % words)
    # A valve that has failed need not be tested to the end, unless it stands for a range.
    if valve.verdict == "open" or campaign.chart is not None:
        for state, message in (("open", _("Not tested yet: %s.")), ("invalid", _("To be repeated: %s."))):
            if items := [str(cell.item) for cell in valve.cells if cell.state == state]:
                found.append(message % in_series(items))
    return found or ([_("Nothing has been tested.")] if valve.verdict == "open" else [])


def unfit_instruments(runs: Sequence[Run]) -> list[str]:
    """A calibration can be voided, or an instrument retired, after the run was accepted."""
    uses = InstrumentUse.objects.filter(run__in=runs).select_related("run", "calibration__voiding")
    uses = uses.defer("gauge", "described", "run__observed", "calibration__as_found", "calibration__as_left")
    message = _(
        "The calibration of %(tag)s that run %(run)s rests on no longer stands. Correct or repeat the run."
    )
    found = (
        message % {"tag": use.instrument.tag, "run": use.run.short_number}
        for use in uses.prefetch_related("instrument", *joined_history("instrument__"))
        if use.calibration.is_voided or fitness(use.instrument, use.run.tested_on).objection
    )
    return list(dict.fromkeys(found))
