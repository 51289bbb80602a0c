"""Setting up and looking after one's own second factor."""

import textwrap

import segno
from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET

from lims.accounts import codes, second_factor
from lims.accounts.confirmation import confirm
from lims.accounts.views.fields import code_field, password_field
from lims.web.forms import Form
from lims.web.pages import Request, form_page


@never_cache
def set_up(request: Request) -> HttpResponse:
    user = request.user
    if user.has_second_factor:
        return redirect("account")
    key = codes.unsealed(request.session.get("totp_key", "")) or codes.new_key()
    request.session["totp_key"] = codes.sealed(key)

    def act(code: str, password: str = "") -> None:
        if user.has_usable_password():
            confirm(user, password)
        _hold_for_showing(request, second_factor.turn_on(user, key, code))
        del request.session["totp_key"]
        update_session_auth_hash(request, user)

    fields = code_field(_("The six digits that the app shows now."))
    return form_page(
        request,
        Form(request).add(
            fields | (password_field(_("Your password")) if user.has_usable_password() else {})
        ),
        act,
        title=_("Set up a second factor"),
        submit=_("Turn it on"),
        back=None if user.organisation.requires_second_factor else "account",
        then=_to_recovery_codes,
        template="accounts/second_factor.html",
        picture=segno.make(codes.app_address(key, user.username)).svg_data_uri(scale=4, light="#fff"),
        key=" ".join(textwrap.wrap(key, 4)),
    )


@never_cache
@require_GET
def recovery_codes(request: Request) -> HttpResponse:
    recovery = codes.unsealed(request.session.pop("recovery_codes", ""))
    if not recovery:
        return redirect("account")
    return render(request, "accounts/recovery_codes.html", {"codes": recovery.split()})


def renew_recovery_codes(request: Request) -> HttpResponse:
    def act(password: str) -> None:
        confirm(request.user, password)
        _hold_for_showing(request, second_factor.renew_recovery_codes(request.user))

    return form_page(
        request,
        _confirming(request),
        act,
        title=_("New recovery codes"),
        intro=_("The codes that you have now stop working."),
        submit=_("Make new codes"),
        back="account",
        then=_to_recovery_codes,
        template="accounts/slim_form.html",
    )


def remove(request: Request) -> HttpResponse:
    def act(password: str) -> None:
        confirm(request.user, password)
        second_factor.remove(request.user, request.user)
        update_session_auth_hash(request, request.user)
        messages.success(request, _("Your second factor is removed."))

    return form_page(
        request,
        _confirming(request),
        act,
        title=_("Remove your second factor"),
        intro=_("To move to a new phone, remove it and then set it up again."),
        submit=_("Remove it"),
        back="account",
        template="accounts/slim_form.html",
    )


def _confirming(request: Request) -> Form:
    return Form(request).add(password_field(_("Your password, or a code from your app")))


def _hold_for_showing(request: Request, recovery: list[str]) -> None:
    request.session["recovery_codes"] = codes.sealed(" ".join(recovery))


def _to_recovery_codes(outcome: object) -> str:
    return "recovery-codes"
