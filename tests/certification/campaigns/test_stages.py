import pytest

from certification.campaigns.planning import cancel_campaign
from certification.campaigns.stages import STAGES, at_stage, stages_of
from certification.certificates.issuing import issue_all
from lims.specimens.models import Specimen
from tests.cast import signed_off


def stage():
    valves = Specimen.objects.all()
    [found] = stages_of(valves).values()
    assert [name for name in STAGES if at_stage(valves, name).exists()] == [found]
    return found


@pytest.mark.parametrize("file", ["leakage.csv", "leakage-fails.csv"])
def test_the_stages_are_the_same_whether_the_valve_passes_or_fails(lab, file):
    valve = lab.receive()
    assert stage() == "received"
    campaign = lab.tested(lab.only("leakage", specimen=valve), leakage=file)
    assert stage() == "testing"
    signed_off(lab, campaign)
    assert stage() == "checking"
    issue_all(campaign, lab.manager)
    assert stage() == "issued"


def test_a_cancelled_campaign_does_not_count(lab):
    cancel_campaign(lab.plan(), lab.technician, "Not ordered")
    assert stage() == "received"
