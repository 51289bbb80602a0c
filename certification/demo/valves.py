"""The demo's valves, each left at a different point of the path."""

from dataclasses import replace

from certification.campaigns.models import Campaign
from certification.campaigns.recording import correct_run
from certification.certificates.issuing import issue_all
from certification.demo.bench import Bench
from certification.demo.supplies import declare_type, supply_material_report, supply_ndt_report
from lims.specimens.models import Specimen, ValveType


def add_valves(bench: Bench) -> None:
    staff, laboratory = bench.staff, bench.staff.manager.organisation
    globe = declare_type(staff.maker, laboratory, "RC-80G", "Pneumatic globe control valve", "气动单座调节阀")
    cage = declare_type(staff.maker, laboratory, "RC-80C", "Pneumatic cage control valve", "气动套筒调节阀")
    angle = declare_type(staff.maker, laboratory, "RC-80A", "Pneumatic angle control valve", "气动角形调节阀")
    other = declare_type(staff.other_maker, laboratory, "SB-80", "Feedwater control valve", "给水调节阀")

    # Finished.
    type_test = _type_tested(bench, _with_reports(bench, globe, "RC-1001", days_ago=21))
    issue_all(bench.approve_results(type_test), staff.manager)
    issue_all(_reworked(bench, _with_reports(bench, globe, "RC-1002", days_ago=14)), staff.manager)
    issue_all(_failed(bench, _with_reports(bench, globe, "RC-1003", days_ago=12)), staff.manager)

    # For the manager. The second also waits for its manufacturer's material report.
    bench.finish_and_review(bench.plan_factory_test(_with_reports(bench, globe, "RC-1004", days_ago=8)))
    lacking = bench.receive(globe, "RC-1005", days_ago=7)
    supply_ndt_report(lacking, staff.maker)
    bench.finish_and_review(bench.plan_factory_test(lacking))

    # For the certifier.
    _type_tested(bench, _with_reports(bench, cage, "RC-2001", days_ago=6))
    bench.submit_type_test(_with_reports(bench, angle, "RC-3001", days_ago=4), "design-change")

    # For the reviewer.
    bench.finish_testing(bench.plan_factory_test(_with_reports(bench, globe, "RC-1006", days_ago=3)))

    # For the technician.
    half_tested = bench.plan_factory_test(bench.receive(other, "SB-501", days_ago=1))
    for test in ("appearance", "shell", "packing"):
        bench.record(half_tested, test)
    _with_reports(bench, globe, "RC-1007", days_ago=0)


def _with_reports(bench: Bench, valve_type: ValveType, serial: str, days_ago: int) -> Specimen:
    specimen = bench.receive(valve_type, serial, days_ago)
    supply_material_report(specimen, bench.staff.maker)
    supply_ndt_report(specimen, bench.staff.maker)
    return specimen


def _type_tested(bench: Bench, specimen: Specimen) -> Campaign:
    submitted = bench.submit_type_test(specimen, "new-product")
    return bench.finish_and_review(bench.approve_plan(submitted))


def _reworked(bench: Bench, specimen: Specimen) -> Campaign:
    campaign = bench.plan_factory_test(specimen)
    bench.record(campaign, "leakage", bench.entry(campaign, "leakage", "leakage-fails.csv"))
    rework = "Seat and plug lapped by the manufacturer. 制造厂已研磨阀座和阀芯。"
    bench.record(campaign, "leakage", bench.entry(campaign, "leakage", reason=rework))

    # With the gauge that is later found out of tolerance.
    entry, gauge = bench.entry(campaign, "air-chamber"), bench.instruments["PG-04"]
    gauges = {**entry.instruments, "pressure": gauge, "pressure_end": gauge}
    bench.record(campaign, "air-chamber", replace(entry, instruments=gauges))

    mistyped = replace(
        bench.entry(campaign, "packing"),
        file=None,
        units={"pressure": "MPa", "duration": "min"},
        rows=[{"pressure": "4.54", "duration": "5", "leak_seen": "no"}],
    )
    slip = "Two digits were swapped in typing the pressure. 录入压力时两位数字颠倒。"
    corrected = bench.entry(campaign, "packing", reason=slip)
    correct_run(bench.record(campaign, "packing", mistyped), bench.staff.technician, corrected)
    return bench.finish_and_review(campaign)


def _failed(bench: Bench, specimen: Specimen) -> Campaign:
    campaign = bench.plan_factory_test(specimen)
    bench.record(campaign, "leakage", bench.entry(campaign, "leakage", "leakage-fails.csv"))
    return bench.finish_and_review(campaign)
