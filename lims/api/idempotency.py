"""A POST with an `Idempotency-Key` takes effect once, however often it is sent."""

import datetime
import json
import re
from collections.abc import Callable
from typing import Any, cast

from django.core.files import File
from django.db import transaction
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _
from rest_framework.exceptions import APIException, ValidationError
from rest_framework.renderers import JSONRenderer
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.status import is_success

from lims.accounts.models import User
from lims.api.models import Reply
from lims.api.parsing import as_json
from lims.core.files import sha256_of

HEADER = "Idempotency-Key"
KEY_PATTERN = "^[!-~]{1,200}$"
KEPT_FOR = datetime.timedelta(days=30)


class KeyReused(APIException):
    status_code = 422


def once(view: Any, handler: Callable[..., Response], request: Request, **route: Any) -> Response:
    key = request.headers[HEADER]
    if not re.fullmatch(KEY_PATTERN, key):
        raise ValidationError({HEADER: _("Use 1 to 200 ASCII characters and no space, such as a UUID.")})
    user, fingerprint = cast(User, request.user), _fingerprint(request)
    own = Reply.objects.filter(user=user)
    if not own.filter(key=key).exists():
        view.before_locking(as_json(request.data))
    with transaction.atomic():
        own.filter(created_at__lt=timezone.now() - KEPT_FOR).delete()
        # A twin that arrives meanwhile waits here, on the unique key, until this transaction ends.
        reply, is_first = own.get_or_create(user=user, key=key, defaults={"fingerprint": fingerprint})
        if not is_first:
            return _replay(reply, fingerprint)
        try:
            response = handler(request, **route)
        except Exception as error:
            response = view.handle_exception(error)  # raises all but a refusal again
        if is_success(response.status_code):
            reply.status, reply.body = response.status_code, JSONRenderer().render(response.data).decode()
            reply.save()
        else:
            reply.delete()  # so that the key still serves once the cause is put right
        return response


def _replay(reply: Reply, fingerprint: str) -> Response:
    if reply.fingerprint != fingerprint:
        raise KeyReused(_("This Idempotency-Key was used for another request. Make a new one."))
    return Response(json.loads(reply.body or "null"), reply.status, headers={"Idempotent-Replayed": "true"})


def _fingerprint(request: Request) -> str:
    """Of what was meant, since a retry may order its keys or part its form in another way."""
    sent = as_json(request.data)
    if isinstance(sent, dict):
        # Left out, since a backup holds the key below too, and would be a quick way to guess a password.
        sent = {name: value for name, value in sent.items() if name != "password"}
    meant = json.dumps([request.get_full_path(), sent], sort_keys=True, default=_described)
    return salted_hmac(__name__, meant, algorithm="sha256").hexdigest()


def _described(upload: File) -> list[str | None]:
    sha256 = sha256_of(upload)
    upload.seek(0)
    return [upload.name, sha256]
