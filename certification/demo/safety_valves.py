"""The demo's safety valves: one range certified, one under test, and production valves of the first."""

import json
from collections.abc import Mapping
from typing import Any

from django.core.files.base import ContentFile

from certification.approvals.actions import submit_plan
from certification.campaigns.models import Campaign
from certification.campaigns.planned_tests import PlannedTest, planned_tests
from certification.campaigns.planning import plan_campaign
from certification.campaigns.recording import Entry
from certification.certificates.issuing import issue_all
from certification.certificates.models import DocumentKind
from certification.demo.bench import Bench
from certification.demo.files import example
from certification.demo.safety_readings import simulated
from instruments.models import Instrument
from instruments.rigs.actions import add_rig
from instruments.rigs.models import Rig
from lims.jobs.runner import run_job
from lims.specimens.models import ValveType
from lims.specimens.valve_types import add_valve_type

_TESTED_SIZES = ("25", "65", "100")
_RINGS = "Lower ring 4 notches down"


def add_safety_valves(bench: Bench) -> None:
    staff = bench.staff
    rig = add_rig(
        staff.manager,
        name="Air receiver rig 空气试验台",
        description="A 30 m³ receiver feeds a 2 m³ test vessel through a mass flowmeter. The gauges are "
        "calibrated against a dead-weight tester, and the flowmeter against sonic nozzles.",
    )
    certified = _declare(bench, "SV-A", "Spring-loaded safety valve", "弹簧式安全阀")
    campaign = _under_test(bench, certified, rig, days_ago=18)
    for test in planned_tests(campaign).values():
        _test_cell(bench, campaign, test)
    issue_all(bench.approve_results(bench.finish_and_review(campaign)), staff.manager)
    run_job(campaign.documents.get(kind=DocumentKind.TYPE_CERTIFICATE).job_id)  # a nameplate needs it printed

    issue_all(bench.finish_and_review(_factory_tested(bench, certified, "SV-A-2001")), staff.manager)
    bench.receive(certified, "SV-A-2002", 0, {"size": "40", "spring": "S3", "set_pressure": "12 bar"})

    campaign = _under_test(
        bench, _declare(bench, "SV-B", "Bellows safety valve", "波纹管安全阀"), rig, days_ago=5
    )
    for test in list(planned_tests(campaign).values())[:11]:
        _test_cell(bench, campaign, test)


def _declare(bench: Bench, model: str, name: str, name_zh: str) -> ValveType:
    declared = json.load(example("iso4126", "range.json"))
    names: dict[str, Any] = {"model": model, "name": name, "name_zh": name_zh}
    laboratory = bench.staff.manager.organisation
    return add_valve_type(bench.staff.maker, laboratory=laboratory, kind="safety", declared=declared, **names)


def _under_test(bench: Bench, valve_type: ValveType, rig: Rig, days_ago: int) -> Campaign:
    staff = bench.staff
    campaign = plan_campaign(
        staff.technician,
        specimens=[
            bench.receive(valve_type, f"{valve_type}-{n}", days_ago, {"size": n}) for n in _TESTED_SIZES
        ],
        kind=Campaign.Kind.TYPE.value,
        body=staff.certifier.organisation,
        rig=rig,
        instruments=[each for each in bench.instruments.values() if each.location == "Safety valve rig"],
        options={"fluid": "air", "fluid_source": "Dried air from the receiver, at up to 60 bar and 20 °C"},
    )
    return bench.approve_plan(submit_plan(campaign, staff.technician))


def _test_cell(bench: Bench, campaign: Campaign, test: PlannedTest) -> None:
    given, valve_type = test.planned_parameters, campaign.valve_type
    size = valve_type.valve_kind.read_valve(valve_type.declared).size_of(float(given["size"]))
    pressure = float(given["set_pressure"].split()[0])
    typed = {"rings": _RINGS, "setting_touched": "no"}
    entry = Entry(
        tested_on=bench.staff.days_ago(0),
        instruments=_instruments(bench, pressure),
        file=ContentFile(simulated(test, size, pressure).encode(), f"{test.key}.csv"),
        parameters={name: text for name, text in typed.items() if name in test.bench_fields},
    )
    bench.record(campaign, test.key, entry, campaign.specimens.get(number=test.sample))


def _factory_tested(bench: Bench, valve_type: ValveType, serial: str) -> Campaign:
    valve = bench.receive(valve_type, serial, 2, {"size": "50", "spring": "S3", "set_pressure": "10 bar"})
    campaign = bench.plan_factory_test(valve)
    typed = {"shell": {"medium": "water"}, "setting": {"medium": "air", "seal_number": "D-40817"}}
    for test in planned_tests(campaign).values():
        kind = test.method.name.partition(".")[2]
        entry = Entry(
            tested_on=valve.received_on,
            instruments=_instruments(bench, 10),
            file=example("iso4126", f"{kind}.csv"),
            parameters=typed[kind],
        )
        bench.record(campaign, test.key, entry)
    return campaign


def _instruments(bench: Bench, set_pressure: float) -> Mapping[str, Instrument]:
    gauges = (each for tag, each in bench.instruments.items() if tag.startswith("SG-"))
    gauge = min(gauges, key=lambda each: abs(set_pressure / each.range_high - 0.5))
    tags = {"lift": "ZT-11", "w": "FT-11", "t1": "TT-11", "pressure": "PG-01", "duration": "SW-01"}
    by_column = {column: bench.instruments[tag] for column, tag in tags.items()}
    return by_column | dict.fromkeys(("opening_pressure", "reseat_pressure", "p1"), gauge)
