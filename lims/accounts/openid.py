"""Signing in through an OpenID Connect provider: the code flow, with PKCE."""

import base64
import hashlib
import logging
import secrets
from typing import Any, TypedDict
from urllib.parse import quote_plus, urlencode, urlsplit

import jwt
import requests
from django.conf import settings
from django.db import transaction
from django.utils.translation import gettext as _

from lims.accounts.models import User
from lims.accounts.people import log_for_person
from lims.core.digests import digest
from lims.core.refusals import Refused

_ALGORITHMS = ["RS256", "RS384", "RS512", "PS256", "PS384", "PS512", "ES256", "ES384", "ES512", "EdDSA"]
_LOOPBACK = ("localhost", "127.0.0.1", "::1")
_FAULTS = (requests.RequestException, jwt.PyJWTError, KeyError, TypeError, ValueError)

logger = logging.getLogger(__name__)


class Attempt(TypedDict):
    """Kept in the session between leaving for the provider and coming back."""

    state: str
    nonce: str
    verifier: str
    callback: str


def begin(callback: str) -> tuple[str, Attempt]:
    """Where to send the browser, and what to keep."""
    state, nonce, verifier = (secrets.token_urlsafe(32) for _each in range(3))
    challenge = base64.urlsafe_b64encode(hashlib.sha256(verifier.encode()).digest()).rstrip(b"=")
    query = {
        "response_type": "code",
        "scope": "openid email",
        "client_id": settings.OPENID_CLIENT_ID,
        "redirect_uri": callback,
        "state": state,
        "nonce": nonce,
        "code_challenge": challenge,
        "code_challenge_method": "S256",
    }
    try:
        page = _secure(_provider()["authorization_endpoint"])
    except _FAULTS as error:
        raise _failed(error) from error
    attempt = Attempt(state=state, nonce=nonce, verifier=verifier, callback=callback)
    return f"{page}{'&' if '?' in page else '?'}{urlencode(query)}", attempt


def finish(attempt: Attempt | None, state: str, code: str) -> User:
    if attempt is None or not secrets.compare_digest(state.encode(), attempt["state"].encode()):
        raise Refused(_("That sign-in was not started here, or has been used. Try again."))
    if not code:
        raise Refused(_("%(provider)s did not sign you in.") % {"provider": settings.OPENID_NAME})
    try:
        claims = _claims(attempt, code)
    except _FAULTS as error:
        raise _failed(error) from error
    return _person_of(claims)


def _claims(attempt: Attempt, code: str) -> dict[str, Any]:
    provider, client = _provider(), settings.OPENID_CLIENT_ID
    grant = {"grant_type": "authorization_code", "code": code, "redirect_uri": attempt["callback"]}
    tokens = _ask(
        "POST",
        provider["token_endpoint"],
        data=grant | {"code_verifier": attempt["verifier"]},
        auth=(quote_plus(client), quote_plus(settings.OPENID_CLIENT_SECRET)),
    )
    keys = jwt.PyJWKSet.from_dict(_ask("GET", provider["jwks_uri"]))
    key_id = jwt.get_unverified_header(tokens["id_token"]).get("kid")
    claims = jwt.decode(
        tokens["id_token"],
        (keys[key_id] if key_id else keys.keys[0]).key,
        _ALGORITHMS,
        {"require": ["exp", "iat", "sub"]},
        audience=client,
        issuer=provider["issuer"],
        leeway=60,
    )
    if claims.get("nonce") != attempt["nonce"] or claims.get("azp", client) != client:
        raise ValueError("the token was made for another sign-in")
    if "email" not in claims and "userinfo_endpoint" in provider:
        bearer = {"Authorization": f"Bearer {tokens['access_token']}"}
        more = _ask("GET", provider["userinfo_endpoint"], headers=bearer)
        return more | claims if more["sub"] == claims["sub"] else claims
    return claims


@transaction.atomic
def _person_of(claims: dict[str, Any]) -> User:
    """No account is made here. The first sign-in finds one by its email, and binds it to the subject."""
    identity, people = digest([claims["iss"], claims["sub"]]), User.objects.filter(is_active=True)
    if person := people.filter(openid_identity=identity).first():
        return person
    email = claims.get("email") if claims.get("email_verified") is True else None
    found = list(people.select_for_update().filter(email__iexact=email)) if email else []
    if len(found) != 1 or found[0].openid_identity:
        raise Refused(_("No single account here has your verified email. Ask the laboratory's manager."))
    person = found[0]
    person.openid_identity = identity
    person.save(update_fields=["openid_identity"])
    log_for_person(person, "single sign-on linked", person, claims["iss"])
    return person


def _provider() -> dict[str, Any]:
    issuer = settings.OPENID_ISSUER.rstrip("/")
    provider = _ask("GET", f"{issuer}/.well-known/openid-configuration")
    if str(provider["issuer"]).rstrip("/") != issuer:
        raise ValueError(f"the provider calls itself {provider['issuer']}")
    return provider


def _ask(method: str, url: str, **options: Any) -> dict[str, Any]:
    response = requests.request(method, _secure(url), timeout=10, allow_redirects=False, **options)
    response.raise_for_status()
    return dict(response.json())


def _secure(url: str) -> str:
    parts = urlsplit(url)
    if parts.scheme != "https" and not (parts.scheme == "http" and parts.hostname in _LOOPBACK):
        raise ValueError(f"{url} is not HTTPS")
    return url


def _failed(error: Exception) -> Refused:
    logger.warning("OpenID Connect with %s failed: %r", settings.OPENID_ISSUER, error)
    message = _("Signing in with %(provider)s failed. The server's log has the cause.")
    return Refused(message % {"provider": settings.OPENID_NAME})
