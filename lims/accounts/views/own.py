"""A person's own password and tokens."""

from functools import partial
from typing import Any

from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.contrib.auth import views as auth
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from lims.accounts import people, tokens
from lims.accounts.models import Token
from lims.web.forms import Form, model_fields
from lims.web.pages import Request, button_press, form_page


class ChangePassword(auth.PasswordChangeView):
    template_name = "accounts/change_password.html"

    def form_valid(self, form: Any) -> HttpResponse:
        people.set_password(form.user, form.cleaned_data["new_password1"])
        update_session_auth_hash(self.request, form.user)
        messages.success(self.request, _("Your password is changed."))
        return redirect("account")


def account(request: Request) -> HttpResponse:
    def act(name: str) -> None:
        secret = tokens.create_token(request.user, request.user, name)
        messages.success(request, _("Copy the token now; it is not shown again: %s") % secret)

    return form_page(
        request,
        Form(request).add(model_fields(Token, ["name"])),
        act,
        title=request.user.full_name,
        submit=_("Make a token"),
        back="account",
        template="accounts/account.html",
        tokens=request.user.tokens.filter(revoked_at=None),
    )


@require_POST
def revoke_token(request: Request, pk: int) -> HttpResponse:
    token = get_object_or_404(request.user.tokens, pk=pk)
    return button_press(request, partial(tokens.revoke_token, token, request.user), back="account")
