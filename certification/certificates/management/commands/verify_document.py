from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError

from certification.certificates.verification.files import examine
from certification.certificates.yields import title_of


class Command(BaseCommand):
    help = "Check that a file is an intact document of this installation, and tell its status."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, file: Path, **options: Any) -> None:
        try:
            found = examine(file.read_bytes())
        except OSError as error:
            raise CommandError(f"Cannot read {file}: {error.strerror}.") from error
        if (document := found.document) is None:
            raise CommandError(found.fault)
        status, key = document.status, document.job.rendition.key
        self.stdout.write(
            f"Intact: {document}, {title_of(document).lower()}, issued on {document.issued_on}."
        )
        if status == "replaced":
            self.stdout.write(f"Status: REPLACED by {document.replacement}. Do not rely on it.")
        else:
            self.stdout.write(
                "Status: valid." if status == "valid" else f"Status: {status.upper()}. Do not rely on it."
            )
        if document.content["verdict"] == "fail":
            self.stdout.write("It reports a FAILED test.")
        if key:
            voucher = "The key is self-signed." if key.is_self_signed else f"The key's issuer: {key.issuer}."
            self.stdout.write(f"Signed by: {key}. {voucher}")
