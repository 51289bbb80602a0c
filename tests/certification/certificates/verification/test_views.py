import pytest
from django.core.files.base import ContentFile

from certification.certificates.amending import replace_document, suspend_document, withdraw_document
from certification.certificates.issuing import issue_document
from certification.certificates.models import Document
from certification.certificates.verification import views
from certification.certificates.verification.summary import coverage
from lims.core.files import read_stored
from lims.standards.text import Text
from tests.api.bench import Bench
from tests.certification.certificates.printing.samples import content, declared, stated

REASON = "A quarrel over the invoice"


def check(client, document, data=None):
    url = f"/v/{document.token}"
    response = client.get(url) if data is None else client.post(url, {"file": ContentFile(data, "a.pdf")})
    assert response.status_code == 200
    return response.text


def headline(page):
    return page.partition("</i> ")[2].partition("</h1>")[0]


def test_anyone_sees_the_status_and_what_is_covered_and_nothing_else(lab, client, quick_print):
    specimen = lab.receive("SN-<b>7", order_reference="PO-SECRET")
    documents = lab.issued(lab.only("shell", specimen=specimen))
    certificate = documents["conformity"]
    url = Bench(lab.maker).read(f"certificates/{certificate.pk}/")["verify_url"]
    assert url == certificate.content["verify_url"] == f"http://127.0.0.1:8000/v/{certificate.token}"
    assert "no-store" in client.get(url)["Cache-Control"]
    page = check(client, certificate)
    assert headline(page) == "Valid"
    for words in (
        certificate.number,
        "SN-&lt;b&gt;7",
        "CV-80",
        "Firm of maker",
        "self-signed",
        "Tests waived",
    ):
        assert words in page
    for words in ("PO-SECRET", "Technician", "Not ordered", certificate.campaign.runs.get().number):
        assert words not in page

    suspend_document(documents["test-report"], lab.manager, REASON)
    pages = [check(client, certificate)]
    report = replace_document(documents["test-report"], lab.manager, REASON)
    pages += [check(client, documents["test-report"]), check(client, report)]
    withdraw_document(report, lab.manager, REASON)
    pages.append(check(client, report))
    assert list(map(headline, pages)) == ["Suspended", "Replaced", "Not signed yet", "Withdrawn"]
    assert f'href="/v/{report.token}">{report}<' in pages[1]
    assert not any(REASON in page for page in pages)

    for guess in (certificate.pk, certificate.number, certificate.token[:-1], certificate.token.swapcase()):
        assert client.get(f"/v/{guess}").status_code == 404


def test_the_check_has_the_names_and_ratings_as_printed_and_tells_of_agreed_limits():
    agreed = [stated("leakage_limit", Text.same("Allowed leakage"), "2 L/h")]
    own_curve = [*declared(), stated("declared_kv", Text.same("Curve"), "")]
    printed = content("conformity", languages=["zh"], model="80", declared=own_curve, agreed=agreed)
    shown = dict(coverage(Document(kind="conformity", content=printed)))
    assert shown["Manufacturer"] == "东岸阀门有限公司"
    bilingual = Document(kind="conformity", content=content("conformity"))
    assert dict(coverage(bilingual))["Manufacturer"] == "Eastbank Valve Works"
    assert shown["Declared ratings"] == "DN 80 · PN 40 · WCB · Kv 63 m³/h · Maker’s curve · Leakage class IV"
    assert shown["Agreed limits"] == "Allowed leakage"


def test_the_report_of_a_failure_does_not_look_like_a_certificate(lab, client, quick_print):
    report = lab.issued(lab.only("leakage"), leakage="leakage-fails.csv")["test-report"]
    assert headline(check(client, report)) == "Test failed"


def test_a_file_is_tested_against_the_document_of_the_page(lab, client, blank_print, monkeypatch):
    documents = lab.issued(lab.only("shell"))
    plate, report = documents["nameplate"], documents["test-report"]
    pdf = read_stored(plate.pdf.sha256)
    assert "Its signature holds" in check(client, plate, pdf)
    assert "another document" in check(client, report, pdf)
    forged = check(client, plate, pdf.replace(b"MediaBox", b"MediaBoy"))
    assert "changed after signing" in forged
    assert "standing good" not in forged
    assert "No file was chosen" in client.post(f"/v/{plate.token}").text
    withdraw_document(plate, lab.manager, REASON)
    assert "not valid now" in check(client, plate, pdf)
    monkeypatch.setattr(views, "MOST_MEGABYTES", 3)
    assert "larger than 3 MB" in check(client, plate, bytes(3 * 2**20))


@pytest.mark.usefixtures("quick_print")
def test_a_manager_is_warned_until_the_public_address_leads_here(lab, browse, settings):
    campaign, manager = lab.approved(lab.only("shell")), browse(lab.manager)

    def warned_of(words):
        warnings = Bench(lab.manager).read(f"campaigns/{campaign.pk}/deliverables/")["warnings"]
        return words in manager.get(campaign.get_absolute_url()).text, words in str(warnings)

    assert warned_of("loopback") == (True, True)
    assert manager.post("/documents/signing/address/", {"address": "javascript:1"}).status_code == 400
    manager.post("/documents/signing/address/", {"address": "https://Lab.example/"})
    assert (warned_of("loopback"), warned_of("does not answer")) == ((False, False), (True, True))
    settings.ALLOWED_HOSTS = [*settings.ALLOWED_HOSTS, "lab.example"]
    assert warned_of("public address") == (False, False)
    report = issue_document(campaign, lab.manager, "test-report")
    assert report.content["verify_url"].startswith("https://lab.example/v/")

    settings.PUBLIC_URL = "https://operator.example"
    refused = manager.post("/documents/signing/address/", {"address": "https://other.example"})
    assert "operator has set" in refused.text
    certificate = issue_document(campaign, lab.manager, "conformity")
    assert certificate.content["verify_url"].startswith("https://operator.example/v/")
