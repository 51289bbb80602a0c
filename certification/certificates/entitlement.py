"""Which documents a campaign can yield, and what each still lacks."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from django.utils.translation import gettext as _

from certification.campaigns.models import Campaign, Run
from certification.campaigns.progress import ValveProgress, progress_of, shows_failure
from certification.certificates.models import Document, DocumentKind
from certification.certificates.open_failures import open_failures
from certification.certificates.outcome import Outcome
from certification.certificates.yields import RESTS_ON, title_for, yield_of
from certification.recalls.holds.suspects import holds
from lims.core.refusals import Refused
from lims.core.remembering import remembered
from lims.specimens.models import Specimen, SuppliedReport
from lims.standards.text import Text, headed

_ON_THE_PLATE = ("size", "pn", "body_material", "rated_kv")


@dataclass(frozen=True)
class Slot:
    """The place of one document in a campaign."""

    kind: DocumentKind
    outcome: Outcome
    open_failures: Sequence[Run]  # in the valves' other campaigns
    in_force: list[Document]  # of the whole campaign, shared by its slots

    @property
    def campaign(self) -> Campaign:
        return self.outcome.campaign

    @property
    def valves(self) -> Sequence[ValveProgress]:
        return self.outcome.valves

    @property
    def specimen(self) -> Specimen | None:
        return self._subjects(self.kind)[0]

    @property
    def label(self) -> str:
        return title_for(self.campaign, self.kind)

    @property
    def certifies_range(self) -> bool:
        return self.kind == DocumentKind.TYPE_CERTIFICATE and yield_of(self.campaign).certifies_range

    @property
    def needs_certified_range(self) -> bool:
        return self.kind != DocumentKind.TEST_REPORT and yield_of(self.campaign).needs_certified_range

    @property
    def document(self) -> Document | None:
        return self._in_force(self.kind, self.specimen)

    @property
    def rests_on(self) -> list[Document]:
        documents = [document for _kind, document in self._grounds() if document]
        if self.needs_certified_range:
            with suppress(Refused):  # it is among the objections
                documents.append(self.outcome.covering_certificate)
        return documents

    @property
    def missing_grounds(self) -> list[str]:
        kinds = dict.fromkeys(kind for kind, document in self._grounds() if not document)
        suspended = [document for _kind, document in self._grounds() if document and document.is_suspended]
        return [
            *(_("Issue the %(kind)s first.") % {"kind": kind.label.lower()} for kind in kinds),
            *(_("It would rest on %s, which is suspended.") % document for document in suspended),
            *(
                _("It would rest on %s, which an instrument found out of tolerance puts in doubt.") % document
                for document in self.rests_on
                if document.campaign_id != self.campaign.pk and holds(document.campaign)
            ),
        ]

    @property
    def is_due(self) -> bool:
        """Any outcome is reported, but all else needs a pass."""
        return self.kind == DocumentKind.TEST_REPORT or self.outcome.has_passed

    @cached_property
    def objections(self) -> list[str]:
        """Why the document would not be true or whole. They hold for a draft too."""
        if self.kind == DocumentKind.TEST_REPORT:
            return []
        if found := self._not_passed() + self._against_the_valves():
            return found
        if self.certifies_range or self.needs_certified_range:
            return self._outside_a_range()
        if self.kind == DocumentKind.QUALITY:
            return _missing_parts(self.valves[0])
        if self.kind == DocumentKind.NAMEPLATE:
            return _missing_from_plate(self.campaign)
        if self.kind == DocumentKind.PACKING_LIST and not self.campaign.valve_type.manual:
            return [_("The valve type has no instruction manual.")]
        return []

    def _not_passed(self) -> list[str]:
        if self.outcome.has_passed:
            return []
        messages = {
            "fail": _("%(serial)s failed, so it gets a test report and nothing else."),
            "open": _("%(serial)s has not passed its tests yet."),
        }
        found = [
            messages[valve.verdict] % {"serial": valve.specimen.serial}
            for valve in self.valves
            if valve.verdict in messages
        ]
        found += [
            headed(Text(**record["title"]), Text(**check["message"]))
            for record in self.outcome.combined
            for check in record["checks"]
            if check["status"] in ("fail", "invalid")
        ]
        return found or [_("No requirement was tested, so there is nothing to certify.")]

    def _against_the_valves(self) -> list[str]:
        found = []
        for valve in self.valves:
            found += [
                _held_by(run, valve.specimen)
                for run in self.open_failures
                if run.specimen_id == valve.specimen.pk
            ]
            found += [
                _("Report %(report)s does not accept the part.") % {"report": report}
                for report in _reports_on(valve.specimen)
                if report.acceptable is False
            ]
        return found

    def _outside_a_range(self) -> list[str]:
        try:
            _stated = self.outcome.scope if self.certifies_range else self.outcome.marks
        except Refused as refusal:
            return list(refusal.reasons)
        return []

    def _subjects(self, kind: DocumentKind) -> list[Specimen | None]:
        if kind in yield_of(self.campaign).whole_campaign:
            return [None]
        return [valve.specimen for valve in self.valves]

    def _grounds(self) -> list[tuple[DocumentKind, Document | None]]:
        kinds = RESTS_ON[self.kind]
        return [(kind, self._in_force(kind, each)) for kind in kinds for each in self._subjects(kind)]

    def _in_force(self, kind: str, specimen: Specimen | None) -> Document | None:
        wanted = (kind, specimen and specimen.pk)
        return next((each for each in self.in_force if (each.kind, each.specimen_id) == wanted), None)


def slots_of(campaign: Campaign) -> list[Slot]:
    """In the order of issue."""
    valves, yielded = progress_of(campaign), yield_of(campaign)
    in_force = list(
        campaign.documents.filter(withdrawal=None).select_related(*Document.DETAILS).defer("content")
    )
    alone, together = tuple(Outcome(campaign, [valve]) for valve in valves), (Outcome(campaign, valves),)
    outcomes = dict.fromkeys(yielded.each_valve, alone) | dict.fromkeys(yielded.whole_campaign, together)
    failures = open_failures(campaign)
    return [Slot(kind, each, failures, in_force) for kind in DocumentKind for each in outcomes.get(kind, [])]


@remembered
def _reports_on(specimen: Specimen) -> list[SuppliedReport]:
    return list(specimen.current_reports)


def _held_by(run: Run, specimen: Specimen) -> str:
    if not shows_failure(run):
        return _("Run %(run)s is still being reduced.") % {"run": run}
    message = _("%(serial)s failed run %(run)s, and needs a later run that passes that test.")
    return message % {"serial": specimen.serial, "run": run}


def _missing_parts(valve: ValveProgress) -> list[str]:
    """GB/T 10869 clause 8. A waived test leaves its part missing."""
    states = {cell.item.key: cell.state for cell in valve.cells}
    passed = {key for key, state in states.items() if state == "pass"}
    supplied = {report.kind for report in _reports_on(valve.specimen)}
    sealing = "packing" in passed and states.get("leakage") != "waived"
    parts = {
        _("pressure-part materials (add a material report to the valve)"): SuppliedReport.Kind.MATERIAL
        in supplied,
        _("non-destructive testing (add a report to the valve, or the test to the plan)"): (
            SuppliedReport.Kind.NDT in supplied or "ndt" in passed
        ),
        _("shell strength"): "shell" in passed,
        _("leakage and sealing"): sealing,
        _("appearance"): "appearance" in passed,
    }
    return [
        _("A part is missing: %(part)s.") % {"part": part} for part, present in parts.items() if not present
    ]


def _missing_from_plate(campaign: Campaign) -> list[str]:
    if campaign.options.get("scope") in ("actuator", "body"):
        return [_("Only a complete valve gets a nameplate.")]
    declared, fields = campaign.declared, campaign.valve_type.declared_fields
    missing = [name for name in _ON_THE_PLATE if name not in declared]
    if declared.get("duty") != "on-off" and not declared.keys() & {"characteristic", "declared_kv"}:
        missing.append("characteristic")
    return [
        _("The valve type does not declare “%(field)s”.") % {"field": fields[name].label} for name in missing
    ]
