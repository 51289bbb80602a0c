import pytest
from django.core.files.base import ContentFile

from certification.certificates.amending import replace_document, suspend_document
from certification.certificates.issuing import request_preview
from certification.certificates.models import Rendition
from certification.certificates.signing import keys, pades
from certification.certificates.verification.files import examine
from lims.cli import main, verify
from lims.core import guards
from lims.core.files import read_stored, store
from lims.jobs.runner import run_pending
from tests.cast import fresh
from tests.printing import blank_pdf


@pytest.fixture
def plate(lab, blank_print):
    return lab.issued(lab.only("shell"))["nameplate"]


@pytest.fixture
def command(monkeypatch, tmp_path, capsys):
    monkeypatch.setattr(verify, "open_installation", lambda demo: None)

    def run(data):
        file = tmp_path / "document.pdf"
        file.unlink(missing_ok=True) if data is None else file.write_bytes(data)
        return main(["verify", str(file)]), capsys.readouterr().out

    return run


def test_the_command_exits_0_for_an_intact_document_and_tells_its_status(lab, plate, command):
    pdf = read_stored(plate.pdf.sha256)
    code, said = command(pdf)
    assert code == 0
    assert all(words in said for words in (plate.number, "Status: valid", "self-signed"))
    suspend_document(plate, lab.manager, "In doubt")
    assert "Status: SUSPENDED" in command(pdf)[1]
    new = replace_document(plate, lab.manager, "Too small")
    code, said = command(pdf)
    assert (code, f"REPLACED by {new}" in said) == (0, True)


def test_the_command_exits_1_with_the_reason_for_any_other_file(lab, plate, command):
    pdf, draft = read_stored(plate.pdf.sha256), request_preview(plate.campaign, lab.manager, "nameplate")
    run_pending()
    others = {
        pdf.replace(b"MediaBox", b"MediaBoy"): "changed after signing",
        pdf[:-1]: "changed after signing",
        pdf + b"\n": f"was {plate}, but something has been added",
        pdf + b"9 0 obj\n%%EOF\n": f"was {plate}, but something has been added",
        pades.sign(blank_pdf("Forged"), keys.current_key(lab.organisation)): "not issued here",
        blank_pdf("Scan"): "not signed",
        blank_pdf("Foreign") + b"/ByteRange": "not that of a laboratory here",
        read_stored(fresh(draft).pdf.sha256): "draft",
        b"serial,verdict": "not a PDF",
        b"": "empty",
        None: "Cannot read",
    }
    for data, reason in others.items():
        code, said = command(data)
        assert (code, reason in said) == (1, True), said


def test_a_forged_file_put_on_record_is_betrayed_by_its_signature(plate):
    forged = read_stored(plate.pdf.sha256).replace(b"MediaBox", b"MediaBoy")
    with guards.lifted():
        Rendition._base_manager.filter(job=plate.job).update(file=store(ContentFile(forged, "forged.pdf")))
    assert "signature fails" in examine(forged).fault
