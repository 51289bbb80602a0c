from functools import partial

import pytest
from django.urls import reverse
from django.utils import translation

from lims.jobs.errors import JobError
from lims.jobs.queue import enqueue
from lims.jobs.runner import run_pending
from lims.notices.sending import Fold, notify
from tests.cast import fresh
from tests.languages.readers import reading, text_of


@pytest.mark.parametrize(
    ("browser", "code", "words"),
    [("zh-CN,zh;q=0.9", "zh-hans", "登录"), ("fr-CA", "fr", "Se connecter"), ("de", "en", "Sign in")],
)
def test_the_browser_chooses_before_sign_in(lab, client, browser, code, words):
    page = client.get(reverse("sign-in"), headers={"Accept-Language": browser}).text
    assert f'<html lang="{code}">' in page and words in page


def test_a_visitor_switches_and_the_choice_is_kept(lab, client):
    assert "?next=%2Fruns%2F&amp;language=fr" in client.get(reverse("sign-in"), {"next": "/runs/"}).text
    assert "Se connecter" in client.get(reverse("sign-in"), {"language": "fr"}).text
    assert "Se connecter" in client.get(reverse("sign-in"), {"language": "<x>"}).text
    assert "Document inconnu" in client.get(reverse("check-document", args=["a" * 22])).text


def test_a_users_own_choice_beats_the_browser_and_the_switch(lab, browse):
    client = browse(reading(lab.manager, "zh-hans"))
    page = client.get("/", {"language": "fr"}, headers={"Accept-Language": "fr"}).text
    assert '<html lang="zh-hans">' in page and "待办" in page


def test_a_notice_follows_its_reader_into_another_language(lab, browse):
    for _ in range(2):
        tell = partial(translation.gettext, "Results to review")
        notify([lab.reviewer], tell, "/", laboratory=lab.organisation, fold=Fold("review", "/"))
    french = {"Accept-Language": "fr"}
    client = browse(lab.reviewer)
    assert "Results to review and 1 other" in client.get("/notices/").text
    assert "Résultats à vérifier et 1 autre" in client.get("/notices/?q=vérifier", headers=french).text
    assert "et 1 autre" not in client.get("/notices/?q=approuver", headers=french).text
    [found] = client.get(reverse("api:notices-list"), {"search": "vérifier"}, headers=french).json()[
        "results"
    ]
    assert found["text"] == "Résultats à vérifier et 1 autre"
    assert "待审核的结果" in browse(reading(lab.reviewer, "zh-hans")).get("/notices/").text


def test_a_runs_page_is_whole_in_the_readers_language(lab, browse):
    run, client = lab.run(lab.only("leakage"), "leakage"), browse(reading(lab.reviewer, "fr"))
    campaign = text_of(client.get(run.campaign.get_absolute_url()))
    assert "Essai enregistré" in campaign and "泄漏" not in campaign
    french = client.get(run.get_absolute_url())
    figure = run.result.record["values"]["limit"]["reported"]
    assert "." in figure and figure.replace(".", ",") in french.text
    check = run.result.record["checks"][0]
    assert check["subject"]["fr"] in text_of(french) and check["subject"]["en"] not in text_of(french)
    assert f"{run.tested_on:%d/%m/%Y}" in french.text


def test_a_plot_has_an_address_for_each_language(lab, browse):
    run = lab.run(lab.only("basic-error"), "travel")
    title = run.result.record["plots"][0]["title"]
    addresses = set()
    for language in ("zh-hans", "fr"):
        client = browse(reading(lab.reviewer, language))
        address = client.get(run.get_absolute_url()).context["plots"][0][1]
        assert title[language[:2]].replace("’", "'") in text_of(client.get(address))
        addresses.add(address)
    assert len(addresses) == 2


def test_a_date_input_is_filled_as_browsers_need_it(lab, browse):
    valve = lab.receive()
    for language in ("fr", "zh-hans"):
        page = browse(reading(lab.technician, language)).get(valve.get_absolute_url() + "edit/").text
        assert f'value="{valve.received_on.isoformat()}"' in page


def test_the_api_keeps_its_keys_and_figures_and_translates_its_words(lab, browse):
    run, client = lab.run(lab.only("leakage"), "leakage"), browse(lab.technician)
    english, french = (
        client.get(f"/api/v1/runs/{run.pk}/", headers={"Accept-Language": each}).json()["result"]
        for each in ("en", "fr")
    )
    assert english.keys() == french.keys() and english["verdict"] == french["verdict"] == "pass"
    assert english["values"]["leakage"]["reported"] == french["values"]["leakage"]["reported"]
    assert french["checks"][0]["message"] == run.result.record["checks"][0]["message"]["fr"]
    refusal = client.post(
        f"/api/v1/runs/{run.pk}/void/", {"reason": " "}, "application/json", headers={"Accept-Language": "fr"}
    )
    assert list(refusal.json()["fields"]) == ["reason"] and "champ" in refusal.json()["detail"]


def test_an_export_has_its_readers_headers(lab, browse):
    lab.receive()
    export = browse(reading(lab.manager, "zh-hans")).get(reverse("specimens"), {"export": "csv"})
    assert "出厂编号" in export.getvalue().decode()


def fail(job):
    raise JobError(translation.gettext("Mail is not set up."))


def test_a_jobs_error_is_read_in_any_language_wherever_it_ran(lab):
    job = enqueue(fail, lab.organisation, "documents")
    with translation.override("zh-hans"):
        run_pending()
    assert fresh(job).error == "Mail is not set up."
    with translation.override("fr"):
        assert fresh(job).explanation == "Le courriel n’est pas configuré."
