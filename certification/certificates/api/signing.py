from typing import Any

from rest_framework import serializers

from certification.certificates.models import SigningKey
from certification.certificates.signing.keys import install_key
from lims.accounts.models import Role
from lims.api.inputs import Upload, optional_text
from lims.api.operations import writes
from lims.api.outputs import Actor, Output
from lims.api.parsing import WITH_FILES
from lims.api.views import Collection


class SigningKeySerializer(Output):
    subject = serializers.CharField()
    issuer = serializers.CharField()
    is_self_signed = serializers.BooleanField()
    expires_at = serializers.DateTimeField()
    by = Actor(allow_null=True)

    class Meta:
        model = SigningKey
        fields = (
            *("id", "subject", "issuer", "is_self_signed", "expires_at", "fingerprint", "certificates"),
            *("by", "created_at"),
        )


class Pkcs12(Upload):
    password = optional_text(trim_whitespace=False)


class SigningKeys(Collection[SigningKey]):
    """The laboratory's keys, latest first. The first one signs."""

    model = SigningKey
    serializer_class = SigningKeySerializer
    parser_classes = WITH_FILES
    selected = ("by",)
    filterset_fields = ("fingerprint",)
    search_fields = ("fingerprint",)
    unkept = ("create",)  # a kept request's hash would give its password away

    @writes(Pkcs12, [Role.MANAGER])
    def create(self, **given: Any) -> SigningKey:
        """Install a PKCS#12 key."""
        return install_key(self.user, **given)
