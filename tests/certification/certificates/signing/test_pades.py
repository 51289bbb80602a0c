import datetime
import hashlib
import io
import json
import subprocess

import pypdf
import pytest
from pyhanko.pdf_utils.reader import PdfFileReader

from certification.certificates.embedded import results_json
from certification.certificates.issuing import issue_document, request_preview
from certification.certificates.signing import keys, pades
from lims.core.files import read_stored
from lims.jobs.queue import retry_job
from lims.jobs.runner import run_pending
from tests.cast import fresh
from tests.certification.certificates.signing.pki import PASSWORD, p12, stamp_server
from tests.printing import blank_pdf

MOMENT = datetime.datetime(2026, 3, 4, 5, 6, 7, tzinfo=datetime.UTC)


@pytest.fixture
def pdfsig(tmp_path):
    def judge(pdf):
        (tmp_path / "tried.pdf").write_bytes(pdf)
        command = ["pdfsig", "-nocert", tmp_path / "tried.pdf"]
        return subprocess.run(command, capture_output=True, text=True, timeout=60).stdout

    return judge


def printed(printout):
    run_pending()
    return read_stored(fresh(printout).pdf.sha256)


def signature_of(pdf):
    [signature] = PdfFileReader(io.BytesIO(pdf)).embedded_signatures
    return signature


def stamps_on(pdf):
    attributes = signature_of(pdf).signer_info["unsigned_attrs"].native or []
    tokens = [each["values"][0] for each in attributes if each["type"] == "signature_time_stamp_token"]
    return [token["content"]["encap_content_info"]["content"] for token in tokens]


def test_an_issued_pdf_is_pdf_a3_with_its_results_and_pdfsig_accepts_it_until_a_byte_changes(lab, pdfsig):
    report = issue_document(lab.approved(lab.only("shell")), lab.manager, "test-report")
    pdf = printed(report)
    verdict = pdfsig(pdf)
    for line in ("Signature is Valid", "Total document signed", "ETSI.CAdES.detached", "Laboratory LAB"):
        assert line in verdict
    changed = bytearray(pdf)
    changed[pdf.index(b"stream") + 20] ^= 1
    assert "Digest Mismatch" in pdfsig(changed)
    assert not pades.is_signed_by(bytes(changed), keys.current_key(lab.organisation))

    reader = pypdf.PdfReader(io.BytesIO(pdf))
    root, xmp = reader.root_object, reader.xmp_metadata
    assert (reader.pdf_header, root.get("/Version", "/1.7")) == ("%PDF-1.7", "/1.7")
    assert (xmp.pdfaid_part, xmp.pdfaid_conformance) == ("3", "B")
    assert root["/OutputIntents"][0]["/S"] == "/GTS_PDFA1"
    [file] = (each.get_object() for each in root["/AF"])
    assert (file["/AFRelationship"], file["/EF"]["/F"]["/Subtype"]) == ("/Data", "/application/json")
    assert json.loads(reader.attachments["results.json"][0]) == report.content


def test_a_draft_has_no_signature_and_no_results(lab):
    pdf = printed(request_preview(lab.plan(), lab.technician, "test-report"))
    assert not PdfFileReader(io.BytesIO(pdf)).embedded_signatures
    assert not pypdf.PdfReader(io.BytesIO(pdf)).attachments


def test_a_certificate_embeds_its_verdicts_and_no_runs(lab, quick_print):
    content = lab.issued(lab.only("shell"))["conformity"].content
    embedded = results_json(content)
    assert json.loads(embedded)["tested"][0]["verdict"] == "pass"
    assert b"observed" not in embedded


def test_pdfsig_accepts_a_signature_by_an_installed_rsa_key(lab, pdfsig):
    verdict = pdfsig(pades.sign(blank_pdf("Any"), keys.install_key(lab.manager, p12(), PASSWORD)))
    assert "Signature is Valid" in verdict
    assert "Own Laboratory" in verdict


def test_a_time_stamp_is_asked_for_only_where_a_server_is_set(lab, settings, pdfsig):
    key = keys.current_key(lab.organisation)
    with stamp_server(MOMENT) as server:
        assert stamps_on(pades.sign(blank_pdf("Any"), key)) == []
        settings.TIMESTAMP_URL = server.url
        pdf = pades.sign(blank_pdf("Any"), key)
    signature = signature_of(pdf)
    [stamp] = stamps_on(pdf)
    assert (server.asked, stamp["gen_time"]) == (1, MOMENT)
    signed = signature.signer_info["signature"].native
    assert stamp["message_imprint"]["hashed_message"] == hashlib.sha256(signed).digest()
    assert "Signature is Valid" in pdfsig(pdf)
    assert pades.is_signed_by(pdf, key)


def test_no_document_goes_out_unstamped_while_the_server_is_down(lab, settings, blank_print):
    report = issue_document(lab.approved(lab.only("shell")), lab.manager, "test-report")
    with stamp_server(MOMENT) as server:
        settings.TIMESTAMP_URL, server.is_down = server.url, True
        run_pending()
        assert (fresh(report).status, server.asked) == ("error", 3)
        assert "time-stamp server" in fresh(report).job.error
        server.is_down = False
        retry_job(report.job, lab.manager)
        assert stamps_on(printed(report))
