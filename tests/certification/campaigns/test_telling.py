import datetime

import pytest
from django.utils import timezone

from certification.approvals import actions as approvals
from certification.certificates.issuing import issue_all
from lims.accounts.models import User
from lims.core.refusals import Refused
from lims.jobs.models import Job
from lims.jobs.runner import run_pending
from lims.notices.models import Notice
from lims.notices.sending import mark_read
from tests.cast import signed


def news():
    """Who has been told what since the last call."""
    unread = Notice.objects.filter(read_at=None)
    told = {each.user.username: each.headline.partition(":")[0] for each in unread}
    unread.update(read_at=timezone.now())
    return told


def submitted(lab):
    return approvals.submit_results(lab.tested(lab.only("shell")), lab.technician)


def test_each_move_tells_those_who_take_the_next(lab, quick_print):
    lab.colleague("other-technician", "technician")
    campaign = lab.only("shell", body=lab.body)
    assert news() == {}
    approvals.submit_plan(campaign, lab.technician)
    assert news() == {"certifier": "Plan to approve"}
    approvals.return_plan(campaign, lab.certifier, "Think again")
    assert news() == {"technician": "Returned to you"}
    approvals.approve_plan(approvals.submit_plan(campaign, lab.technician), signed(lab.certifier))
    assert news()["technician"] == "Plan approved, ready to test"
    lab.run(campaign, "shell")
    assert news() == {}
    approvals.submit_results(campaign, lab.technician)
    assert news() == {"reviewer": "Results to review"}
    approvals.approve_review(campaign, signed(lab.reviewer))
    assert news() == {"certifier": "Results to approve"}
    approvals.approve_results(campaign, signed(lab.certifier))
    assert news() == {"manager": "Ready to issue"}
    issue_all(campaign, lab.manager)
    assert news() == {}  # nothing can be fetched yet
    run_pending()
    assert news() == {"maker": "Document issued", "certifier": "Document issued"}


def test_nobody_is_asked_to_review_their_own_work_or_a_refused_submission(lab):
    both, campaign = lab.colleague("both", "technician", "reviewer"), lab.only("shell")
    with pytest.raises(Refused):
        approvals.submit_results(campaign, lab.technician)
    assert news() == {}
    lab.run(campaign, "shell", by=both)
    approvals.submit_results(campaign, lab.technician)
    assert news() == {"reviewer": "Results to review"}


def test_many_campaigns_give_one_notice_until_it_is_read(lab, browse):
    first = submitted(lab)
    assert lab.reviewer.notices.get().link == first.get_absolute_url()
    submitted(lab)
    last, notice = submitted(lab), lab.reviewer.notices.get()
    assert str(notice) == f"Results to review: {last} and 2 others"
    assert len(browse(lab.reviewer).get(notice.get_absolute_url(), follow=True).context["records"]) == 3
    submitted(lab)
    assert [each.count for each in lab.reviewer.notices.all()] == [1, 3]


def test_a_growing_notice_is_mailed_at_most_once_an_hour(lab, settings, mailoutbox):
    settings.EMAIL_URL = "memorymail://"
    User.objects.filter(pk=lab.reviewer.pk).update(email="reviewer@example.com")

    def mails_after_a_submission():
        submitted(lab), run_pending()
        return len(mailoutbox)

    assert [mails_after_a_submission(), mails_after_a_submission()] == [1, 1]
    Job.objects.update(created_at=timezone.now() - datetime.timedelta(minutes=61))
    assert [mails_after_a_submission(), mails_after_a_submission()] == [2, 2]
    assert mailoutbox[1].subject.endswith("and 2 others")
    mark_read(lab.reviewer)
    assert mails_after_a_submission() == 3
