"""The demo's flow capacity test, which ends in a data sheet."""

from certification.campaigns.models import Campaign
from certification.campaigns.planned_tests import planned_tests
from certification.campaigns.planning import plan_campaign
from certification.campaigns.recording import Entry, justify_deviation
from certification.certificates.issuing import issue_all
from certification.demo.bench import Bench
from certification.demo.files import example
from certification.demo.supplies import declare_type
from instruments.rigs.actions import add_rig

# The valve that examples/iec60534-2-3 simulates.
_DECLARED = {
    "size": "50",
    "rated_kv": "40",
    "rangeability": "30",
    "fd": "0.46",
    "seat_diameter": "48 mm",
    "body": "globe",
    "ways": "two",
    "ports": "single",
    "seats": "single",
    "ends": "flanged",
    "on_power_failure": "closes",
}
_SECTION = {
    "pipe_size": "50",
    "pipe_bore": "52.5 mm",
    "upstream_length": "1100 mm",
    "downstream_length": "550 mm",
    "upstream_tap": "100 mm",
    "downstream_tap": "300 mm",
    "upstream_tap_bore": "4 mm",
    "downstream_tap_bore": "4 mm",
    "tap_length": "12 mm",
    "tap_position": "horizontal",
    "misalignment": "0.5 mm",
}
_OPTIONS = {
    "travels": "5 10 20 30 40 50 60 70 80 90 100",
    "factor_travels": "40 70 100",
    "fl_by": "short",
    "xt_by": "choked",
    "fd_by": "parabolic",
}
_WATER = {"travel": "ZT-01", "p1": "PT-03", "dp": "PDT-01", "t1": "TT-01", "q": "FT-01"}
_TAGS = {
    "fl-100": _WATER | {"q": "FT-02"},
    "xt": {"travel": "ZT-01", "p1": "PT-21", "dp": "PDT-21", "t1": "TT-21", "q": "FT-21"},
}


def add_data_sheet(bench: Bench) -> None:
    staff = bench.staff
    rig = add_rig(
        staff.manager,
        name="DN 50 flow loop DN 50 流量试验台",
        description="A closed water loop with a 25 bar pump. The same section takes air from the receiver.",
        section=_SECTION,
    )
    laboratory = staff.manager.organisation
    valve_type = declare_type(
        staff.maker, laboratory, "RC-50P", "Parabolic plug globe valve", "柱塞式单座调节阀", _DECLARED
    )
    valve = bench.receive(valve_type, "RC-6001", days_ago=10)
    campaign = plan_campaign(
        staff.technician,
        specimens=[valve],
        kind=Campaign.Kind.FACTORY.value,
        standard="iec60534-2-3",
        rig=rig,
        options=_OPTIONS,
    )
    for key, test in planned_tests(campaign).items():
        figure, _, travel = key.partition("-")
        tags = _TAGS.get(key) or _TAGS.get(figure, _WATER)
        typed = {
            "flow_direction": "to-open",
            "fluid": "Dried air" if figure == "xt" else "Fresh water, filtered",
        }
        is_geometry = figure == "fd"
        entry = Entry(
            tested_on=valve.received_on,
            instruments={column: bench.instruments[tag] for column, tag in tags.items()},
            file=None if is_geometry else example("iec60534-2-3", f"{key}.csv"),
            units={"travel": "%"},
            rows=[{"travel": travel}] if is_geometry else (),
            parameters={name: text for name, text in typed.items() if name in test.bench_fields},
        )
        run = bench.record(campaign, key, entry)
        if run.needs_deviation_reason:
            justify_deviation(
                run,
                staff.technician,
                "The pump cannot choke the valve at this travel. 该行程下泵无法使阀门阻塞。",
            )
    issue_all(bench.finish_and_review(campaign), staff.manager)
