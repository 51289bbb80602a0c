"""What is waiting for a person, as groups of links."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from django.db.models import Count, Exists, OuterRef, Q, QuerySet
from django.urls import reverse
from django.utils.formats import date_format
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from certification.batches.models import Batch, Member
from certification.campaigns.models import Campaign, Procedure, State
from certification.certificates.models import Document, DocumentKind, Suspension, having
from certification.certificates.yields import title_of, yielding
from certification.recalls.holds.period import standing_findings, suspect_runs
from certification.recalls.impact.lines import closing_of
from certification.selection.models import TestRequest
from instruments.due import due_within
from instruments.models import Instrument
from lims.accounts.models import Kind, Role, User
from lims.jobs.models import Job
from lims.specimens.models import Specimen, SuppliedReport
from lims.standards import registry

SHOWN = 15
_LATEST_DOCUMENTS = 200


@dataclass(frozen=True)
class Line:
    url: str
    name: str
    detail: str


@dataclass(frozen=True)
class Group:
    title: str
    lines: list[Line]  # one more than is shown, where there are more
    more: str = ""


def waiting_for(user: User) -> list[Group]:
    groups = [group for role, find in _FINDERS.items() if user.has_role(role) for group in find(user)]
    return [group for group in groups if group.lines]


def _technician(user: User) -> Iterator[Group]:
    asked = TestRequest.visible_to(user).filter(state=TestRequest.State.SENT).select_related("valve_type")
    lines = [
        _line(each, each.get_kind_display(), each.valve_type) for each in asked.order_by("id")[: SHOWN + 1]
    ]
    yield Group(_("Test requests to answer"), lines, reverse("test-requests", query={"state": "sent"}))
    yield _valves(_("Valves to plan"), Specimen.visible_to(user).filter(~_is_planned(), may_lack_plan=True))
    yield _campaigns(_("Plans to send to the body"), user, State.PLANNING)
    yield _campaigns(_("Campaigns to test"), user, State.TESTING)


def _reviewer(user: User) -> Iterator[Group]:
    yield _campaigns(_("Results to review"), user, State.IN_REVIEW, ~Q(contributors=user))
    if not user.has_role(Role.MANAGER):
        yield _impact_records(user)


def _certifier(user: User) -> Iterator[Group]:
    yield _campaigns(_("Plans to approve"), user, State.PLAN_SUBMITTED)
    yield _campaigns(_("Results to approve"), user, State.RESULTS_SUBMITTED)


def _manager(user: User) -> Iterator[Group]:
    yield Group(_("To finish setting up"), list(_set_up_steps(user)))
    yield _impact_records(user)
    yield _campaigns(_("Documents to issue"), user, State.APPROVED)
    documents = Document.visible_to(user).filter(withdrawal=None)
    # The few are found first: asked in one query, each of the laboratory's documents would be tried.
    failed = Document.objects.filter(job__in=Job.objects.filter(state=Job.State.FAILED)).order_by()
    yield _documents(_("Documents that could not be printed"), _among(documents, failed, "pk"))
    holding = Suspension.objects.filter(reinstatement=None)
    yield _documents(_("Suspended documents"), _among(documents, holding, "covers"))
    packed = Document.objects.filter(
        specimen=OuterRef("specimen"), kind=DocumentKind.PACKING_LIST, withdrawal=None
    )
    unpacked = Document.objects.filter(
        ~Exists(packed), campaign=OuterRef("pk"), kind=DocumentKind.CONFORMITY, withdrawal=None
    )
    incomplete = Q(Exists(unpacked), may_lack_packing_list=True)
    yield _campaigns(_("Delivery sets to complete"), user, State.ISSUED, incomplete)
    yield Group(_("Instruments to calibrate"), list(_instruments_due(user)), reverse("instruments-due"))


def _manufacturer(user: User) -> Iterator[Group]:
    reported = SuppliedReport.objects.filter(specimen=OuterRef("pk"), kind=SuppliedReport.Kind.MATERIAL)
    standards = yielding(DocumentKind.QUALITY)  # which prints the report
    kinds = {registry.programmes()[each].valve_kind for each in standards}
    may_need_it = ~_is_planned() | _is_planned(standard__in=standards)
    lacking = Q(~Exists(reported), may_need_it, may_lack_material_report=True, valve_type__kind__in=kinds)
    yield _valves(_("Valves that lack a material report"), Specimen.visible_to(user).filter(lacking))
    yield _documents(_("Latest documents"), _latest(Document.visible_to(user).filter(having("valid"))))


def _is_planned(**conditions: Any) -> Exists:
    """Of a valve: it is in such a campaign, and that is not cancelled."""
    return Exists(
        Campaign.objects.filter(specimens=OuterRef("pk"), **conditions).exclude(state=State.CANCELLED)
    )


def _latest(documents: QuerySet[Document]) -> QuerySet[Document]:
    """With the rest of their batches, so that each batch is counted whole."""
    campaigns = set(documents.values_list("campaign", flat=True)[:_LATEST_DOCUMENTS])
    batches = Member.objects.filter(campaign__in=campaigns).values("batch")
    campaigns.update(Member.objects.filter(batch__in=batches).order_by().values_list("campaign", flat=True))
    return documents.filter(campaign__in=campaigns)


_FINDERS: dict[Role, Callable[[User], Iterable[Group]]] = {
    Role.MANAGER: _manager,
    Role.TECHNICIAN: _technician,
    Role.REVIEWER: _reviewer,
    Role.CERTIFIER: _certifier,
    Role.MANUFACTURER: _manufacturer,
}


def _set_up_steps(user: User) -> Iterator[Line]:
    laboratory = user.organisation
    if not _can_test_and_review(list(laboratory.people.all())):
        detail = _("Results need a technician and someone else to review them.")
        yield Line(reverse("add-person", args=[laboratory.pk]), _("Add a colleague"), detail)
    if not laboratory.partners.filter(kind=Kind.MANUFACTURER).exists():
        yield Line(
            reverse("add-partner"),
            _("Add a manufacturer"),
            _("For a type test, add a certification body too."),
        )
    if not Instrument.visible_to(user).exists():
        yield Line(
            reverse("add-instrument"), _("Add an instrument"), _("Each needs a calibration certificate.")
        )
    if not Procedure.visible_to(user).exists():
        detail = _("The shell and air-chamber tests take their criteria from your procedures.")
        yield Line(reverse("procedures"), _("Add a procedure"), detail)


def _can_test_and_review(people: list[User]) -> bool:
    reviewers = {each for each in people if each.has_role(Role.REVIEWER)}
    return any(each.is_technician and reviewers - {each} for each in people)


def _instruments_due(user: User) -> Iterator[Line]:
    for due in due_within(user.organisation):
        if (calibration := due.fitness.calibration) is None:
            yield _line(due.instrument, due.fitness.objection)
        else:
            yield _line(due.instrument, _("valid until %s") % date_format(calibration.valid_until))


def _impact_records(user: User) -> Group:
    findings = standing_findings().filter(instrument__laboratory=user.organisation_id)
    lines = [
        Line(
            reverse("impact-record", args=[each.pk]),
            str(each.instrument),
            _("found out of tolerance on %(day)s · suspect runs: %(count)d")
            % {"day": date_format(each.found_on), "count": suspect_runs(each).count()},
        )
        for each in findings
        if not closing_of(each)
    ]
    return Group(_("Open impact records"), lines, reverse("impact-records"))


def _campaigns(title: str, user: User, state: State, *conditions: Q) -> Group:
    waiting = Campaign.visible_to(user).filter(*conditions, state=state)
    if not waiting.exists():
        return Group(title, [])
    oldest = waiting.filter(membership=None).order_by("id")[: SHOWN + 1]
    lines = _batches(Member.objects.filter(campaign__in=waiting))
    lines += [_line(c, c.get_kind_display(), c.subject["model"], c.serials) for c in oldest]
    return Group(title, lines, reverse("campaigns", query={"state": state}))


def _valves(title: str, specimens: QuerySet[Specimen]) -> Group:
    latest = specimens.filter(membership=None).select_related("valve_type")[: SHOWN + 1]
    lines = _batches(Member.objects.filter(specimen__in=specimens))
    lines += [_line(s, s.valve_type, _("received %s") % date_format(s.received_on)) for s in latest]
    return Group(title, lines, reverse("specimens"))


def _among(documents: QuerySet[Document], few: QuerySet[Any], name: str) -> QuerySet[Document]:
    return documents.filter(pk__in=list(few.values_list(name, flat=True)))


def _documents(title: str, documents: QuerySet[Document]) -> Group:
    if not documents.exists():
        return Group(title, [])
    single = documents.filter(campaign__membership=None)
    latest = single.select_related("specimen", "campaign").defer("content")[: SHOWN + 1]
    lines = _batches(Member.objects.filter(campaign__in=documents.values("campaign")))
    lines += [_line(d, title_of(d), d.specimen or d.campaign.serials) for d in latest]
    return Group(title, lines, reverse("documents"))


def _batches(members: QuerySet[Member]) -> list[Line]:
    """One line for each, however many of its valves are waiting."""
    counted = members.values_list("batch").annotate(Count("pk")).order_by("-batch")
    if not (counts := dict(counted[: SHOWN + 1])):
        return []
    return [
        _line(
            batch,
            *filter(None, (_("Batch"), batch.order_reference, batch.valve_type)),
            ngettext("%(count)d of %(all)d valve", "%(count)d of %(all)d valves", batch.valve_count)
            % {"count": counts[batch.pk], "all": batch.valve_count},
        )
        for batch in Batch.objects.filter(pk__in=counts).select_related("valve_type")
    ]


def _line(record: Any, *details: object) -> Line:
    return Line(record.get_absolute_url(), str(record), " · ".join(map(str, details)))
