"""What the tests of one valve, or of a whole campaign, come to. The documents about them share it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.utils.translation import gettext as _

from certification.approvals.models import Decision
from certification.approvals.standing import standing_approvals
from certification.campaigns.brief import brief_of, findings_of
from certification.campaigns.combined import combined_results, verdict_of
from certification.campaigns.models import Campaign, Run
from certification.campaigns.progress import ValveProgress
from certification.certificates.composing_tests import tested
from certification.certificates.models import Document
from certification.certificates.ranges import capacity_certificates, scope_of
from certification.certificates.yields import yield_of
from lims.core.refusals import Refused
from lims.standards.errors import InputError
from lims.standards.iso4126.certified_range import Scope, covers, marking, scope
from lims.standards.text import Text, headed


@dataclass(frozen=True)
class Outcome:
    campaign: Campaign
    valves: Sequence[ValveProgress]

    @property
    def runs(self) -> list[Run]:
        return [run for valve in self.valves for run in valve.decisive_runs]

    @cached_property
    def combined(self) -> list[dict[str, Any]]:
        return combined_results(self.campaign, self.valves)

    @cached_property
    def approvals(self) -> dict[str, Decision]:
        return standing_approvals(self.campaign)

    @cached_property
    def tested(self) -> list[Any]:
        return [tested(self.campaign, valve) for valve in self.valves]

    @cached_property
    def verdict(self) -> str:
        return verdict_of(self.valves, self.combined)

    @property
    def has_passed(self) -> bool:
        """Flow tests only measure, so a range whose operating tests the body waived has no pass to show."""
        if self.verdict == "measured" and yield_of(self.campaign).certifies_range:
            items = [cell.item for valve in self.valves for cell in valve.cells]
            return any(item.waiver and item.waived_by == "body" for item in items)
        return self.verdict == "pass"

    @cached_property
    def scope(self) -> Scope:
        """What a type test certifies. Raises `Refused`."""
        try:
            return scope(brief_of(self.campaign), findings_of(self.runs))
        except InputError as error:
            raise _refusal(error) from error

    @cached_property
    def covering_certificate(self) -> Document:
        """The latest valid capacity certificate that covers a production valve. Raises `Refused`."""
        reasons = []
        for certificate in capacity_certificates(self.campaign.valve_type):
            if (reason := covers(scope_of(certificate), *self._declared())) is None:
                return certificate
            reasons.append(headed(certificate, reason))
        raise Refused(*(reasons or [_("The valve type has no valid capacity certificate.")]))

    @cached_property
    def marks(self) -> list[tuple[Text, Text]]:
        """Of a production valve. Raises `Refused`."""
        certified, maker = scope_of(self.covering_certificate), self.campaign.valve_type.manufacturer.name
        valve, sample = self._declared()
        try:
            return marking(
                valve, sample, certified, maker=maker, type_reference=self.campaign.subject["model"]
            )
        except InputError as error:
            raise _refusal(error) from error

    def _declared(self) -> tuple[Any, Any]:
        campaign, kind = self.campaign, self.campaign.valve_type.valve_kind
        valve = kind.read_valve(campaign.declared)
        own = campaign.subject["valves"][self.valves[0].specimen.number]["declared"]
        return valve, kind.read_sample(valve, own)


def _refusal(error: InputError) -> Refused:
    return Refused(*(str(problem.message) for problem in error.problems))
