"""Parameters that are the results of other tests of the same valve."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from django.utils.translation import gettext as _

from certification.campaigns.models import Run
from certification.campaigns.planned_tests import PlannedTest
from certification.campaigns.progress import decisive_run
from lims.standards import registry
from lims.standards.programme import Feed
from lims.standards.set_points import same_point


@dataclass
class Fed:
    parameters: dict[str, str] = field(default_factory=dict)
    # By parameter: the run, its result's id and the figure's standard uncertainty; None where there is none.
    sources: dict[str, dict[str, Any] | None] = field(default_factory=dict)
    is_pending: bool = False  # a source is still being reduced


def fed(test: PlannedTest, runs: Sequence[Run]) -> Fed:
    """`runs` are all those of one valve in the campaign."""
    found = Fed()
    for name, feed in test.feeds.items():
        source = decisive_run([run for run in runs if run.test == feed.test])
        found.sources[name] = None
        found.is_pending |= source is not None and source.outcome == "reducing"
        if source is None or source.result is None or source.outcome == "invalid":
            continue
        if figure := _figure(source.result.record, feed):
            value, unit, uncertainty = figure
            found.parameters[name] = f"{value:.10g} {unit}".strip()
            found.sources[name] = {"run": source.pk, "result": source.result.pk, "uncertainty": uncertainty}
    return found


def unfed(test: PlannedTest, sources: Mapping[str, object]) -> list[str]:
    titles = {item.test: str(item) for item in test.campaign.items.all()} if None in sources.values() else {}
    message = _("%(test)s needs “%(figure)s” from a valid run of “%(source)s”.")
    return [
        message
        % {
            "test": test.title,
            "figure": test.method.parameter_fields[name].label,
            "source": titles.get(feed.test, feed.test),
        }
        for name, feed in test.feeds.items()
        if sources.get(name) is None
    ]


def _figure(record: Mapping[str, Any], feed: Feed) -> tuple[float, str, float] | None:
    if feed.travel is None:
        found = record["values"].get(feed.value)
        return found and (found["value"], found["unit"], found.get("standard_uncertainty") or 0)
    for index, point in enumerate(record["points"]):
        if point.get(feed.value) is not None and same_point(point["travel"], feed.travel):
            unit = registry.method(record["method"]).points[feed.value].unit
            known = record["uncertainty"]["points"][index].get(feed.value, {})
            return point[feed.value], unit, known.get("standard_uncertainty") or 0
    return None
