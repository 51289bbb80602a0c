from functools import partial

import pytest
from cryptography import x509
from cryptography.hazmat.primitives.asymmetric import ec, ed25519, rsa
from django.core.exceptions import PermissionDenied, ValidationError
from django.core.files.base import ContentFile

from certification.certificates.amending import replace_document
from certification.certificates.issuing import issue_warnings
from certification.certificates.models import SigningKey
from certification.certificates.rendering import sign_pdf
from certification.certificates.signing import keys, pades
from certification.certificates.signing.x509 import self_signed
from certification.certificates.verification.files import examine
from lims.core.files import read_stored
from lims.jobs.errors import JobError
from lims.jobs.queue import retry_job
from lims.jobs.runner import run_pending
from tests.api.bench import Bench
from tests.cast import fresh
from tests.certification.certificates.signing.pki import PASSWORD, p12
from tests.printing import blank_pdf
from tests.threads import at_once

ONLY_ENCRYPTS = x509.KeyUsage(False, False, True, *[False] * 6)


@pytest.mark.django_db(transaction=True)
def test_workers_that_need_the_first_key_at_once_share_one(lab, settings):
    [key] = set(at_once(*[partial(keys.current_key, lab.organisation)] * 4))
    assert list(SigningKey.objects.all()) == [key]
    file = keys.private_file(key.fingerprint)
    assert (file.parent, file.stat().st_mode & 0o077) == (settings.DATA_DIR / "keys", 0)


def test_a_long_chinese_name_fits_a_certificate():
    assert self_signed("阀" * 120)[1][0].subject.rfc4514_string() == "CN=" + "阀" * 21


def test_each_fault_of_a_key_file_is_named_and_nothing_is_installed(lab):
    faults = [
        (p12(), "wrong", "password is wrong"),
        (p12(), "", "password is wrong"),
        (p12(days=(-10, -1)), PASSWORD, "expired on"),
        (p12(days=(2, 10)), PASSWORD, "not valid before"),
        (p12(with_key=False), PASSWORD, "no private key"),
        (p12(with_certificate=False), PASSWORD, "no certificate"),
        (p12(rsa.generate_private_key(65537, 1024)), PASSWORD, "2048 bits"),
        (p12(ed25519.Ed25519PrivateKey.generate()), PASSWORD, "2048 bits"),
        (p12(extension=ONLY_ENCRYPTS), PASSWORD, "does not allow signatures"),
        (ContentFile(b"-----BEGIN CERTIFICATE-----", "key.pem"), PASSWORD, "not a PKCS#12"),
        (ContentFile(bytes(2**20 + 1), "key.p12"), PASSWORD, "too large"),
        (p12(), "a\0b", "password is wrong"),
    ]
    for file, password, fault in faults:
        with pytest.raises(ValidationError, match=fault):
            keys.install_key(lab.manager, file, password)
    with pytest.raises(PermissionDenied):
        keys.install_key(lab.technician, p12(), PASSWORD)
    assert not SigningKey.objects.exists()


def test_documents_verify_under_the_key_of_their_day(lab, browse, blank_print):
    manager, old = browse(lab.manager), lab.issued(lab.only("shell"))["nameplate"]
    assert "self-signed: no authority" in manager.get("/documents/signing/").text
    refused = manager.post("/documents/signing/install/", {"file": p12(), "password": "wrong"})
    assert "password is wrong" in refused.text
    page = manager.post("/documents/signing/install/", {"file": p12(), "password": PASSWORD}, follow=True)
    assert "Test Authority" in page.text
    assert "no authority" not in page.text

    new = replace_document(old, lab.manager, "Own key")
    run_pending()
    keys.private_file(old.job.rendition.key.fingerprint).unlink()
    for document, signer in ((old, "Laboratory LAB"), (fresh(new), "Own Laboratory")):
        assert examine(read_stored(document.pdf.sha256)).document == document
        assert document.job.rendition.key.subject == signer


def test_a_key_on_a_larger_curve_is_installed_through_the_api_and_signs(lab, rival):
    file = p12(ec.generate_private_key(ec.SECP521R1()))
    installed = Bench(lab.manager).add("signing-keys/", file=file, password=PASSWORD)
    assert (installed["issuer"], installed["is_self_signed"]) == ("Test Authority", False)
    assert "PRIVATE" not in str(installed)
    key = keys.current_key(lab.organisation)
    signed = pades.sign(blank_pdf("Any"), key)
    assert pades.is_signed_by(signed, key)
    assert not pades.is_signed_by(signed, keys.current_key(rival.organisation))


def test_a_server_without_the_keys_file_says_so_and_makes_no_other_key(lab, blank_print):
    keys.private_file(keys.current_key(lab.organisation).fingerprint).unlink()
    assert "missing from keys/" in issue_warnings(lab.organisation)[-1]
    report = lab.issued(lab.only("shell"))["test-report"]
    assert (report.status, SigningKey.objects.count()) == ("error", 1)
    assert "missing from keys/" in report.job.error
    keys.make_self_signed_key(lab.manager)
    retry_job(report.job, lab.manager)
    run_pending()
    assert fresh(report).status == "valid"


def test_a_key_that_has_expired_since_signs_nothing_more(lab, blank_print, monkeypatch):
    old = lab.issued(lab.only("shell"))["nameplate"]
    later = keys.current_key(lab.organisation).expires_at.replace(year=2100)
    monkeypatch.setattr("django.utils.timezone.now", lambda: later)
    assert examine(read_stored(old.pdf.sha256)).document == old
    with pytest.raises(JobError, match="expired on"):
        sign_pdf(blank_pdf("Late"), keys.current_key(lab.organisation), old.job)
    assert "expired on" in issue_warnings(lab.organisation)[-1]
