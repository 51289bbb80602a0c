"""The steps that the demo's valves share."""

from collections.abc import Mapping
from dataclasses import dataclass

from certification.approvals import actions as approvals
from certification.campaigns.models import Campaign, Run
from certification.campaigns.planned_tests import planned_tests
from certification.campaigns.planning import plan_campaign
from certification.campaigns.recording import Entry, record_run
from certification.demo.equipment import TAGS
from certification.demo.files import example
from certification.demo.staff import Staff, signed
from instruments.models import Instrument
from lims.jobs.runner import run_pending
from lims.specimens.models import Specimen, ValveType
from lims.specimens.receipt import receive_specimen

_FILES = {"flow": "flow-bench.xlsx"}
PARAMETERS = {
    "leakage": {"medium": "water", "at_inlet": "yes", "load_as_specified": "yes", "steadied": "yes"}
}


@dataclass(frozen=True)
class Bench:
    staff: Staff
    instruments: Mapping[str, Instrument]  # by tag

    def receive(
        self, valve_type: ValveType, serial: str, days_ago: int, declared: Mapping[str, str] | None = None
    ) -> Specimen:
        return receive_specimen(
            self.staff.technician,
            valve_type=valve_type,
            serial=serial,
            received_on=self.staff.days_ago(days_ago),
            condition="Undamaged, ports capped 完好，端口已封盖",
            order_reference="PO-2041",
            accessories="" if declared else "2 × Flange gasket 法兰垫片\n1 × Spare packing set 备用填料",
            declared=declared or {},
        )

    def plan_factory_test(self, specimen: Specimen) -> Campaign:
        return plan_campaign(self.staff.technician, specimens=[specimen], kind=Campaign.Kind.FACTORY.value)

    def submit_type_test(self, specimen: Specimen, reason: str) -> Campaign:
        campaign = plan_campaign(
            self.staff.technician,
            specimens=[specimen],
            kind=Campaign.Kind.TYPE.value,
            body=self.staff.certifier.organisation,
            options={"reason": reason},
        )
        return approvals.submit_plan(campaign, self.staff.technician)

    def entry(self, campaign: Campaign, test: str, file: str = "", reason: str = "") -> Entry:
        """The test's passing example, unless another file is named."""
        return Entry(
            # A body's approval is dated today, and no run may be older than it.
            tested_on=campaign.testing_from or campaign.specimens.get().received_on,
            instruments={column: self.instruments[tag] for column, tag in TAGS[test].items()},
            file=example("gb10869", file or _FILES.get(test, f"{test}.csv")),
            parameters=PARAMETERS.get(test, {}),
            ambient="21 °C, 55 % RH",
            reason=reason,
        )

    def record(
        self, campaign: Campaign, test: str, entry: Entry | None = None, valve: Specimen | None = None
    ) -> Run:
        entry = entry or self.entry(campaign, test)
        run = record_run(campaign, self.staff.technician, valve or campaign.specimens.get(), test, entry)
        run_pending("reductions")
        return run

    def finish_testing(self, campaign: Campaign) -> Campaign:
        """Run the tests that have no run yet, and submit the results."""
        for test in planned_tests(campaign):
            if not campaign.runs.filter(test=test).exists():
                self.record(campaign, test)
        return approvals.submit_results(campaign, self.staff.technician)

    def approve_plan(self, campaign: Campaign) -> Campaign:
        return approvals.approve_plan(campaign, signed(self.staff.certifier))

    def approve_results(self, campaign: Campaign) -> Campaign:
        return approvals.approve_results(campaign, signed(self.staff.certifier))

    def finish_and_review(self, campaign: Campaign) -> Campaign:
        return approvals.approve_review(self.finish_testing(campaign), signed(self.staff.reviewer))
