"""Readings that a bench posts by serial number."""

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from certification.batches.members import members_of, require_registered
from certification.batches.models import Batch
from certification.batches.workbook import shared_key
from certification.campaigns.models import Run
from certification.campaigns.planned_tests import planned_tests
from certification.campaigns.recording import Entry, has_conditions, observe_entry, record_run, runs_of
from certification.campaigns.twins import has_readings
from lims.accounts.models import Role, User
from lims.accounts.permissions import require


@transaction.atomic
def post_readings(batch: Batch, by: User, serial: str, test: str, entry: Entry) -> Run:
    """The very same entry gives back its run, whatever has become of that run since."""
    require(by, Role.TECHNICIAN, on=batch)
    member = members_of(batch, by).filter(specimen__serial__iexact=serial).first()
    if member is None or member.campaign is None or member.specimen is None:
        require_registered(batch)
        raise ValidationError({"serial": _("This batch has no valve with this serial number.")})
    campaign = member.campaign.locked()
    tests = {shared_key(each.key, each.sample): each for each in planned_tests(campaign).values()}
    if (planned := tests.get(shared_key(test, member.specimen.number))) is None:
        raise ValidationError({"test": _("This valve's tests are: %s.") % ", ".join(tests)})
    for run in runs_of(campaign, member.specimen, planned.key):
        if has_conditions(run, entry) and has_readings(run, observe_entry(planned, entry), entry.parameters):
            return run
    return record_run(campaign, by, member.specimen, planned.key, entry)
