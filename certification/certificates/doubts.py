"""Telling the managers of later news against a valve that is certified. They decide whether to suspend."""

from collections.abc import Callable

from django.db.models import Q
from django.utils.translation import gettext as _

from certification.campaigns.models import Result
from certification.certificates.models import Document, DocumentKind
from certification.certificates.open_failures import open_failures
from certification.certificates.telling import numbers
from lims.notices.sending import notify
from lims.specimens.models import Specimen, SuppliedReport


def warn_of_failure(result: Result) -> None:
    if "fail" not in (result.verdict, *result.marks.split()):
        return
    run = result.reduction.run
    certifying = _certifying(run.specimen)
    # An old failure that a later pass made good is reduced again whenever its plan changes.
    reached = {each for each in {d.campaign for d in certifying} if run in open_failures(each)}
    _warn(
        run.specimen,
        [each for each in certifying if each.campaign in reached],
        lambda: (
            _("%(serial)s failed run %(run)s after it was certified.")
            % {"serial": run.specimen.serial, "run": run}
        ),
    )


def warn_of_rejection(report: SuppliedReport) -> None:
    if report.acceptable is False:
        _warn(
            report.specimen,
            _certifying(report.specimen),
            lambda: (
                _("Report %(report)s rejects a part of %(serial)s, which is certified.")
                % {"report": report.reference, "serial": report.specimen.serial}
            ),
        )


def _certifying(specimen: Specimen) -> list[Document]:
    """A test report stays true, whatever is found later."""
    about = Document.objects.filter(Q(specimen=specimen) | Q(specimen=None), campaign__specimens=specimen)
    kept = about.filter(withdrawal=None).exclude(kind=DocumentKind.TEST_REPORT)
    return list(kept.select_related("campaign").defer("content").order_by("id"))


def _warn(specimen: Specimen, documents: list[Document], headline: Callable[[], str]) -> None:
    if documents:
        notify(
            [person for person in specimen.laboratory.people.all() if person.is_manager],
            lambda: f"{headline()}\n" + _("Decide whether to suspend or withdraw %s.") % numbers(documents),
            documents[0].get_absolute_url(),
            laboratory=specimen.laboratory,
        )
