from certification.certificates.delivery import delivery_set
from certification.certificates.issuing import issue_all
from lims.jobs.runner import run_pending


def test_a_type_test_ends_in_every_document(lab):
    campaign = lab.approved(lab.plan(kind="type"))
    lab.supply_papers(campaign.specimens.get())
    issued, held = issue_all(campaign, lab.manager)
    run_pending()
    assert held == []
    assert len(issued) == 6
    assert len(delivery_set(campaign.specimens.get(), lab.maker)) == 4
