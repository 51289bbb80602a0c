from django.http import HttpResponse
from django.shortcuts import redirect

from certification.campaigns.models import Campaign, State
from certification.campaigns.progress import progress_of
from lims.accounts.models import Role
from lims.specimens.models import Specimen
from lims.web.pages import Request, find


def scan(request: Request, pk: int) -> HttpResponse:
    """Where a label's code leads: a technician to the valve's next test, and anyone else to the valve."""
    specimen = find(request, Specimen, pk)
    if request.user.has_role(Role.TECHNICIAN):
        for campaign in Campaign.visible_to(request.user).filter(specimens=specimen, state=State.TESTING):
            valve = next(each for each in progress_of(campaign) if each.specimen == specimen)
            if cell := next((cell for cell in valve.cells if cell.state in ("open", "invalid")), None):
                return redirect("record-run", campaign.pk, specimen.pk, cell.item.test)
    return redirect(specimen)
