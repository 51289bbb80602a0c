"""What a campaign's results come to together. It is derived from the runs, and frozen only in documents."""

from collections.abc import Sequence
from typing import Any

from certification.campaigns.brief import brief_of, findings_of
from certification.campaigns.models import Campaign, Run
from certification.campaigns.progress import ValveProgress
from lims.core.remembering import recalled, remembered
from lims.readings.metrology.combining import combine


def combined_results(campaign: Campaign, valves: Sequence[ValveProgress]) -> list[dict[str, Any]]:
    return _combined(campaign, tuple(run for valve in valves for run in valve.decisive_runs))


@remembered
def _combined(campaign: Campaign, runs: Sequence[Run]) -> list[dict[str, Any]]:
    combinations = campaign.programme.combinations
    findings = findings_of(runs) if combinations else []
    if not findings:
        return []

    def derive() -> list[dict[str, Any]]:
        brief = brief_of(campaign)
        return [record for each in combinations if (record := combine(each, brief, findings))]

    results = [run.result.pk for run in runs if run.result]  # which are never edited
    plan = [campaign.pk, campaign.kind, campaign.options, campaign.subject, campaign.decision_rule]
    return recalled(["combined", plan, results], derive)


def verdict_of(valves: Sequence[ValveProgress], combined: Sequence[dict[str, Any]]) -> str:
    """Of the whole campaign: `fail`, `open`, `pass` or `measured`."""
    verdicts = {valve.verdict for valve in valves} | {record["verdict"] for record in combined}
    if "fail" in verdicts:
        return "fail"
    if verdicts & {"open", "invalid"}:
        return "open"
    return "pass" if "pass" in verdicts else "measured"
