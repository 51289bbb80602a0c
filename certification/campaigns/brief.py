"""A campaign as its standard's programme sees it."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from certification.campaigns.models import Campaign, Run
from lims.readings.parameters.given import read_parameters
from lims.standards.errors import InputError
from lims.standards.programme import Brief, Finding, Sample


def brief_of(campaign: Campaign, options: Mapping[str, str] | None = None) -> Brief[Any, Any]:
    programme, kind = campaign.programme, campaign.valve_type.valve_kind
    given = read_parameters(programme.option_fields, campaign.options if options is None else options)
    valve = kind.read_valve(campaign.declared)
    return Brief(
        is_type_test=campaign.is_type_test,
        valve=valve,
        options=programme.options(**given),
        samples=[_sample(campaign, valve, each) for each in campaign.valves],
    )


def findings_of(runs: Iterable[Run]) -> list[Finding]:
    """Of decisive runs. One that is invalid says nothing about its valve."""
    return [
        Finding(test=run.test, sample=run.specimen.number, run=run.short_number, record=run.result.record)
        for run in runs
        if run.result and run.outcome != "invalid"
    ]


def _sample(campaign: Campaign, valve: Any, described: Mapping[str, Any]) -> Sample:
    try:
        declared = campaign.valve_type.valve_kind.read_sample(valve, described["declared"])
    except InputError as error:
        raise InputError(*(replace(each, file=described["serial"]) for each in error.problems)) from None
    return Sample(number=described["number"], serial=described["serial"], declared=declared)
