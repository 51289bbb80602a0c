"""What stands between a campaign and its next step."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from certification.campaigns.models import Campaign, InstrumentUse, Run
from certification.campaigns.planned_tests import planned_tests
from certification.campaigns.progress import ValveProgress
from certification.campaigns.subject import edits_since_planning
from instruments.fitness import HISTORY, fitness


def subject_blockers(campaign: Campaign) -> list[str]:
    if edits := edits_since_planning(campaign):
        message = _("The valve's records were edited after planning (%(names)s). Update the plan.")
        return [message % {"names": ", ".join(edits)}]
    return []


def plan_blockers(campaign: Campaign) -> list[str]:
    tests = planned_tests(campaign).values()
    found = [obstacle for test in tests for obstacle in test.obstacles]
    return subject_blockers(campaign) + (found if tests else [_("The plan has nothing left to test.")])


def result_blockers(campaign: Campaign, valves: Sequence[ValveProgress]) -> list[str]:
    found = subject_blockers(campaign)
    for valve in valves:
        prefix = f"{valve.specimen.serial}: " if len(valves) > 1 else ""
        found += [prefix + blocker for blocker in _unfinished(valve)]
    return found + _unfit_instruments([run for valve in valves for run in valve.decisive_runs])


def _unfinished(valve: ValveProgress) -> list[str]:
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
    # A valve that has failed need not be tested to the end.
    if valve.verdict == "open":
        for state, message in (("open", _("Not tested yet: %s.")), ("invalid", _("To be repeated: %s."))):
            if items := [str(cell.item) for cell in valve.cells if cell.state == state]:
                found.append(message % ", ".join(items))
        return found or [_("No requirement has been tested.")]
    return found


def _unfit_instruments(runs: Sequence[Run]) -> list[str]:
    """A calibration can be voided, or an instrument retired, after the run was accepted."""
    uses = InstrumentUse.objects.filter(run__in=runs).select_related("run", "instrument")
    message = _(
        "The calibration of %(tag)s that run %(run)s rests on no longer stands. Correct or repeat the run."
    )
    found = (
        message % {"tag": use.instrument.tag, "run": use.run.short_number}
        for use in uses.prefetch_related(*(f"instrument__{h}" for h in HISTORY), "calibration__voiding")
        if use.calibration.is_voided or fitness(use.instrument, use.run.tested_on).objection
    )
    return list(dict.fromkeys(found))
