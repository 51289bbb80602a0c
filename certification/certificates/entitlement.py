"""Which documents a campaign can yield, and what each still lacks."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from django.utils.translation import gettext as _

from certification.campaigns.models import Campaign, Run
from certification.campaigns.open_failures import open_failures
from certification.campaigns.progress import ValveProgress, progress_of
from certification.certificates.models import Document, DocumentKind
from lims.specimens.models import Specimen, SuppliedReport

_RESTS_ON = {
    DocumentKind.TEST_REPORT: (),
    DocumentKind.TYPE_CERTIFICATE: (DocumentKind.TEST_REPORT,),
    DocumentKind.CONFORMITY: (DocumentKind.TEST_REPORT,),
    DocumentKind.QUALITY: (DocumentKind.TEST_REPORT,),
    DocumentKind.NAMEPLATE: (DocumentKind.CONFORMITY,),
    DocumentKind.PACKING_LIST: (DocumentKind.CONFORMITY, DocumentKind.QUALITY),
}
_ON_THE_PLATE = ("size", "pn", "body_material", "rated_kv")


@dataclass(frozen=True)
class Slot:
    """The place of one document in a campaign."""

    campaign: Campaign
    kind: DocumentKind
    valves: Sequence[ValveProgress]
    open_failures: Sequence[Run]  # in the valves' other campaigns
    in_force: list[Document]  # of the whole campaign, shared by its slots

    @property
    def specimen(self) -> Specimen | None:
        return None if self.kind == DocumentKind.TYPE_CERTIFICATE else self.valves[0].specimen

    @property
    def document(self) -> Document | None:
        return self._in_force(self.kind, self.specimen)

    @property
    def rests_on(self) -> list[Document]:
        return [document for _kind, document in self._grounds() if document]

    @property
    def missing_grounds(self) -> list[str]:
        kinds = dict.fromkeys(kind for kind, document in self._grounds() if not document)
        return [_("Issue the %(kind)s first.") % {"kind": kind.label.lower()} for kind in kinds]

    @property
    def is_due(self) -> bool:
        """Any outcome is reported, but all else needs a pass."""
        return self.kind == DocumentKind.TEST_REPORT or all(valve.verdict == "pass" for valve in self.valves)

    @cached_property
    def objections(self) -> list[str]:
        """Why the document would not be true or whole. They hold for a draft too."""
        if self.kind == DocumentKind.TEST_REPORT:
            return []
        if found := self._not_passed():
            return found
        if self.kind == DocumentKind.QUALITY:
            return _missing_parts(self.valves[0])
        if self.kind == DocumentKind.NAMEPLATE:
            return _missing_from_plate(self.campaign)
        if self.kind == DocumentKind.PACKING_LIST and not self.campaign.valve_type.manual:
            return [_("The valve type has no instruction manual.")]
        return []

    def _not_passed(self) -> list[str]:
        found = []
        for valve in self.valves:
            words = {"serial": valve.specimen.serial}
            if valve.verdict == "fail":
                found.append(_("%(serial)s failed, so it gets a test report and nothing else.") % words)
            elif valve.verdict != "pass":
                found.append(_("%(serial)s has not passed its tests yet.") % words)
            found += [
                _("%(serial)s failed run %(run)s, and needs a later run that passes that test.")
                % {**words, "run": run}
                for run in self.open_failures
                if run.specimen_id == valve.specimen.pk
            ]
            found += [
                _("Report %(report)s does not accept the part.") % {"report": report}
                for report in valve.specimen.current_reports.filter(acceptable=False)
            ]
        return found

    def _grounds(self) -> list[tuple[DocumentKind, Document | None]]:
        return [
            (kind, self._in_force(kind, v.specimen)) for kind in _RESTS_ON[self.kind] for v in self.valves
        ]

    def _in_force(self, kind: str, specimen: Specimen | None) -> Document | None:
        wanted = (kind, specimen and specimen.pk)
        return next((each for each in self.in_force if (each.kind, each.specimen_id) == wanted), None)


def slots_of(campaign: Campaign) -> list[Slot]:
    """In the order of issue."""
    valves = progress_of(campaign)
    in_force = list(
        campaign.documents.filter(withdrawal=None).select_related(*Document.DETAILS).defer("content")
    )
    failures = open_failures(campaign)
    slots = []
    for kind in DocumentKind:
        if kind != DocumentKind.TYPE_CERTIFICATE:
            slots += [Slot(campaign, kind, [valve], failures, in_force) for valve in valves]
        elif campaign.is_type_test:
            slots.append(Slot(campaign, kind, valves, failures, in_force))
    return slots


def _missing_parts(valve: ValveProgress) -> list[str]:
    """GB/T 10869 clause 8. A waived test leaves its part missing."""
    states = {cell.item.key: cell.state for cell in valve.cells}
    passed = {key for key, state in states.items() if state == "pass"}
    supplied = {report.kind for report in valve.specimen.current_reports}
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
