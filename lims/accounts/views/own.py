"""A person's own preferences, password and tokens."""

from functools import partial

from django import forms
from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from lims.accounts import codes, people, tokens
from lims.accounts.confirmation import confirm
from lims.accounts.models import TOKEN_DAYS, Token, User
from lims.accounts.views.fields import check_new_password, new_password_fields, password_field
from lims.web.forms import Form, model_fields, values_of
from lims.web.pages import Request, button_press, form_page


@never_cache
def account(request: Request) -> HttpResponse:
    def act(language: str, units: str) -> None:
        people.set_preferences(request.user, language=language, units=units)
        messages.success(request, _("Saved."))

    return form_page(
        request,
        Form(request, values_of(request.user, people.PREFERENCES)).add(
            model_fields(User, people.PREFERENCES)
        ),
        act,
        title=request.user.full_name,
        submit=_("Save"),
        back="account",
        template="accounts/account.html",
        tokens=request.user.tokens.filter(revoked_at=None),
        new_token=codes.unsealed(request.session.pop("new_token", "")),
    )


@sensitive_post_parameters()
def change_password(request: Request) -> HttpResponse:
    def act(present: str, password: str, again: str) -> None:
        confirm(request.user, present, "present")
        check_new_password(password, again, request.user)
        people.set_password(request.user, password)
        update_session_auth_hash(request, request.user)
        messages.success(request, _("Your password is changed."))

    fields = password_field(_("Present password"), "present") | new_password_fields(_("New password"))
    return form_page(
        request,
        Form(request).add(fields),
        act,
        title=_("Change your password"),
        submit=_("Change it"),
        back="account",
        template="accounts/slim_form.html",
    )


def add_token(request: Request) -> HttpResponse:
    def act(name: str, days: int) -> None:
        request.session["new_token"] = codes.sealed(
            tokens.create_token(request.user, request.user, name, days)
        )

    days = forms.IntegerField(label=_("Days until it expires"), min_value=1, max_value=tokens.MOST_DAYS)
    return form_page(
        request,
        Form(request, {"days": TOKEN_DAYS}).add(model_fields(Token, ["name"]) | {"days": days}),
        act,
        title=_("Make an API token"),
        intro=_("Whoever holds it acts as you, with no password and no second factor."),
        submit=_("Make it"),
        back="account",
        template="accounts/slim_form.html",
    )


@require_POST
def revoke_token(request: Request, pk: int) -> HttpResponse:
    token = get_object_or_404(request.user.tokens, pk=pk)
    return button_press(request, partial(tokens.revoke_token, token, request.user), back="account")
