"""What each release stored opens whole in this version. `keep.py` says what the backups hold."""

from pathlib import Path

import pytest

from tests.lims.backup.installations import Installation

BACKUPS = sorted(Path(__file__).parent.glob("*.backup"))
_LOOK = """
from pathlib import Path
from django.test import Client
from certification.approvals.standing import standing_approvals
from certification.campaigns.models import Campaign, Run
from certification.certificates.issuing import issue_document
from certification.certificates.models import Document
from lims.accounts.models import User
from lims.core.files import read_stored

manager, client = User.objects.get(username="manager"), Client(SERVER_NAME="localhost")
client.force_login(manager)
records = [*Campaign.objects.all(), *Run.objects.all(), *Document.objects.all()]
print(*{{client.get(each.get_absolute_url()).status_code for each in records}})
print(*(len(standing_approvals(each)) for each in Campaign.objects.order_by("pk")))
print(issue_document(Campaign.objects.get(state="approved"), manager, "test-report").number[:6])
Path({pdf!r}).write_bytes(read_stored(Document.objects.get(kind="conformity").pdf.sha256))
"""


def test_a_backup_is_kept():
    assert BACKUPS


@pytest.mark.parametrize("backup", BACKUPS, ids=lambda path: path.stem)
def test_a_releases_backup_restores_verifies_and_can_be_worked_on(backup, tmp_path):
    installation, pdf = Installation(tmp_path / "data"), tmp_path / "certificate.pdf"
    installation("restore", backup)
    assert installation.python(_LOOK.format(pdf=str(pdf))).splitlines() == ["200", "1 3 1", "LAB-TR"]
    installation("audit", "verify")
    installation("verify", pdf)
