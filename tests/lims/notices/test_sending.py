from django.utils.translation import get_language

from lims.accounts.people import change_person, set_preferences
from lims.jobs.runner import run_pending
from lims.notices.models import Notice
from lims.notices.sending import mail_notice, notify
from tests.api.bench import Bench


def tell(lab, *people, text="Waiting <b>work</b>\nSecond line"):
    notify(people, lambda: text, "/documents/", laboratory=lab.organisation)


def test_a_notice_counts_as_unread_until_its_reader_opens_it(lab, browse):
    for _ in range(3):
        tell(lab, lab.maker, lab.maker, lab.certifier)
    maker = browse(lab.maker)
    page = maker.get("/notices/").text
    assert 'title="Unread">3<' in page
    assert "&lt;b&gt;work" in page
    assert maker.get(lab.maker.notices.first().get_absolute_url()).url == "/documents/"
    assert 'title="Unread">2<' in maker.get("/").text
    assert "Unread</span>" not in maker.post("/notices/read/", follow=True).text

    bench = Bench(lab.certifier)
    first, *_others = bench.read("notices/?unread=true")["results"]
    assert bench.act(f"notices/{first['id']}/read/")["read_at"]
    assert bench.read("notices/?unread=true")["count"] == 2


def test_each_is_mailed_in_their_own_language_and_a_former_colleague_not_told(lab, settings, mailoutbox):
    settings.EMAIL_URL = "memorymail://"
    maker = set_preferences(change_person(lab.maker, lab.manager, email="m@example.com"), language="fr")
    certifier = change_person(lab.certifier, lab.manager, email="c@example.com")
    former = change_person(lab.reviewer, lab.manager, is_active=False)
    notify([maker, certifier, former], get_language, "/", laboratory=lab.organisation)
    run_pending()
    assert {mail.to[0]: mail.subject for mail in mailoutbox} == {"m@example.com": "fr", "c@example.com": "en"}
    assert not former.notices.exists()


def test_it_is_mailed_once_and_only_where_mail_is_set_up(lab, settings, mailoutbox):
    maker = change_person(lab.maker, lab.manager, email="maker@example.com")
    tell(lab, maker)
    assert Notice.objects.get().job is None
    settings.EMAIL_URL, settings.PUBLIC_URL = "memorymail://", "https://lab.example"
    tell(lab, maker, lab.certifier)
    run_pending()
    notice = maker.notices.first()
    mail_notice(notice.job)
    [mail] = mailoutbox
    assert (mail.to, mail.subject) == (["maker@example.com"], "Waiting <b>work</b>")
    assert f"https://lab.example/notices/{notice.pk}/" in mail.body
