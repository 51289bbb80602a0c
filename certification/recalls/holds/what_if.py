"""A campaign as it would have come out with an instrument's as-found errors.

The record has `effects`, by suspect run, and `comparisons`. Each of those is of a suspect run, a run that
one feeds, or a combined result, and names its `causes`: the suspect runs that reach it.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from django.utils.translation import gettext_lazy as _

from certification.campaigns.combined import combined_results
from certification.campaigns.feeds import fed
from certification.campaigns.models import Campaign, Reduction, Result, Run
from certification.campaigns.planned_tests import planned_tests
from certification.campaigns.progress import ValveProgress
from certification.campaigns.reducing import reduced
from certification.recalls.holds.comparing import compared
from certification.recalls.holds.period import suspect_until
from certification.recalls.models import Effect
from instruments.models import OutOfTolerance
from instruments.units import conversion
from lims.readings.metrology.gauge import Gauge
from lims.readings.metrology.recall import as_found, uncorrected_columns
from lims.standards.errors import InputError

DOUBTS = {
    "no-points": _("The finding has no as-found points, so its effect cannot be worked out."),
    "unit": _("The as-found points cannot be converted to the unit that the instrument had then."),
    "no-result": _("The run has no result to compare."),
    "outside": _("Some readings lie outside the as-found points, where the error is not known."),
    "unreduced": _("With the as-found errors, the readings give no result."),
    "source": _("With the as-found errors, a run that feeds this one gives no valid figure."),
    "adjusted": _("It was made on the day of the adjustment. These figures hold only if it came first."),
}


@dataclass
class _Trial:
    run: Run
    causes: set[int]
    record: dict[str, Any] | None = None
    doubts: list[str] = field(default_factory=list)


def what_if(
    finding: OutOfTolerance, campaign: Campaign, valves: Sequence[ValveProgress], suspects: Collection[int]
) -> dict[str, Any]:
    trials: dict[int, _Trial] = {}
    runs = [run for valve in valves for run in valve.runs]
    decisive = {run.pk for valve in valves for run in valve.decisive_runs}
    # A source has its result before the run that it feeds.
    for run in sorted(runs, key=lambda run: run.result.pk if run.result else 0):
        sources = [trials[s["run"]] for s in run.reduction.sources.values() if s and s["run"] in trials]
        sources = sources if run.pk in decisive else []
        if causes := ({run.pk} & set(suspects)).union(*(source.causes for source in sources)):
            trials[run.pk] = _Trial(run, causes)
            _try(trials[run.pk], finding, campaign, sources, runs)
    tried = list(trials.values())
    comparisons = [*_combined(campaign, valves, tried, suspects), *map(_comparison, tried)]
    effects = {str(pk): _effect(pk, comparisons) for pk in suspects}
    return {"effects": effects, "comparisons": comparisons}


def _try(
    trial: _Trial, finding: OutOfTolerance, campaign: Campaign, sources: list[_Trial], runs: list[Run]
) -> None:
    run, asked = trial.run, trial.run.reduction
    gauges = {use.column: Gauge.from_record(use.gauge) for use in run.uses.all()}
    columns = [use.column for use in run.uses.all() if use.instrument_id == finding.instrument_id]
    columns = columns if run.pk in trial.causes else []
    trial.doubts += dict.fromkeys(doubt for source in sources for doubt in source.doubts)
    if run.result is None:
        trial.doubts.append("no-result")
        return
    for column in columns:
        into = conversion(finding.instrument.measures, finding.unit, gauges[column].unit)
        if into is None or not finding.as_found:
            trial.doubts.append("unit" if finding.as_found else "no-points")
            return
        gauges[column] = as_found(gauges[column], map(into.point, finding.found_points))
    if sources:
        with _supposing(sources):
            given = fed(planned_tests(campaign)[run.test], [r for r in runs if r.specimen == run.specimen])
        if None in given.sources.values() or any(source.record is None for source in sources):
            trial.doubts += [] if trial.doubts else ["source"]
            return
        parameters = asked.parameters | given.parameters
        asked = Reduction(run=run, parameters=parameters, topics=asked.topics, sources=given.sources)
    try:
        trial.record = reduced(asked, gauges)
    except InputError:
        trial.doubts.append("unreduced")
        return
    if set(uncorrected_columns(trial.record)) & set(columns):
        trial.doubts.append("outside")
    if columns and run.tested_on == suspect_until(finding) and _rests_on_later(run, finding):
        trial.doubts.append("adjusted")


def _rests_on_later(run: Run, finding: OutOfTolerance) -> bool:
    uses = run.uses.filter(instrument=finding.instrument_id)
    return any(use.calibration.place >= finding.source.place for use in uses)


@contextmanager
def _supposing(trials: Sequence[_Trial]) -> Iterator[None]:
    """The runs show their trials' results for a while, in memory alone."""
    swaps = [(t.run.result, t.record) for t in trials if t.run.result and t.record]
    real: list[tuple[Result, Any, str]] = [(result, result.record, result.verdict) for result, _new in swaps]
    for result, record in swaps:
        result.record, result.verdict = record, record["verdict"]
    try:
        yield
    finally:
        for result, record, verdict in real:
            result.record, result.verdict = record, verdict


def _comparison(trial: _Trial) -> dict[str, Any]:
    run = trial.run
    old = run.result.record if run.result else {"title": run.title, "verdict": run.outcome}
    about = {"run": run.pk, "number": run.short_number, "title": run.title, "causes": sorted(trial.causes)}
    return compared(old, trial.record) | about | {"doubts": list(dict.fromkeys(trial.doubts))}


def _combined(
    campaign: Campaign, valves: Sequence[ValveProgress], trials: list[_Trial], suspects: Collection[int]
) -> Iterator[dict[str, Any]]:
    def combined(supposed: list[_Trial]) -> dict[str, dict[str, Any]]:
        with _supposing(supposed):
            return {record["method"]: record for record in combined_results(campaign, valves)}

    if not (before := combined([])):
        return
    after = combined(trials)
    alone = {pk: combined([trial for trial in trials if pk in trial.causes]) for pk in suspects}
    # A run whose effect is not known may bear on any of them.
    unknown = {pk for trial in trials if trial.record is None for pk in trial.causes}
    for name, old in before.items():
        if causes := {pk for pk in suspects if alone[pk].get(name) != old} | unknown:
            doubts = [doubt for trial in trials if trial.causes & causes for doubt in trial.doubts]
            about = {
                "run": None,
                "number": "",
                "causes": sorted(causes),
                "doubts": list(dict.fromkeys(doubts)),
            }
            yield compared(old, None if causes == unknown else after.get(name)) | about


def _effect(run: int, comparisons: Sequence[Mapping[str, Any]]) -> str:
    reached = [each for each in comparisons if run in each["causes"]]
    if any("adjusted" in each["doubts"] for each in reached if each["run"] == run):
        return Effect.UNKNOWN.value
    if any(each["changes"] for each in reached):
        return Effect.CHANGED.value
    is_known = not any(each["doubts"] or each["new_verdict"] is None for each in reached)
    return (Effect.UNCHANGED if is_known else Effect.UNKNOWN).value
