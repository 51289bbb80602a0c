"""The ways in. Each ends in `_admit`, so none gets round a second factor."""

import time
from typing import Any

from django import forms
from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth import views as auth
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, resolve_url
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_GET

from lims.accounts import openid, people, signing_in
from lims.accounts.models import User
from lims.accounts.organisations import needs_first_laboratory
from lims.accounts.views.fields import code_field, password_field
from lims.web.forms import Form
from lims.web.pages import button_press, form_page, to_it

SECONDS_FOR_THE_CODE = 600


@login_not_required
@never_cache
@sensitive_post_parameters()
def sign_in(request: HttpRequest) -> HttpResponse:
    if needs_first_laboratory():
        return redirect("set-up")

    def act(username: str, password: str) -> str:
        return _admit(request, signing_in.by_password(username, password, _address(request)), _next(request))

    typed = forms.TextInput({"autofocus": True, "autocomplete": "username", "autocapitalize": "none"})
    name = forms.CharField(label=_("User name"), max_length=150, widget=typed)
    return form_page(
        request,
        Form(request).add({"username": name, **password_field(_("Password"))}),
        act,
        title=_("Sign in"),
        submit=_("Sign in"),
        back=None,
        then=to_it,
        template="accounts/sign_in.html",
        next=_next(request),
        provider=settings.OPENID_NAME if settings.OPENID_ISSUER else None,
    )


@login_not_required
@never_cache
def second_step(request: HttpRequest) -> HttpResponse:
    waiting = request.session.get("half_way")
    if not waiting or time.time() - waiting["since"] > SECONDS_FOR_THE_CODE:
        return redirect("sign-in")
    person = User.objects.get(pk=waiting["person"])
    if not person.is_active or person.get_session_auth_hash() != waiting["credentials"]:
        return redirect("sign-in")

    def act(code: str) -> str:
        signing_in.check_code(person, code)
        del request.session["half_way"]
        login(request, person)
        return waiting["next"]

    return form_page(
        request,
        Form(request).add(
            code_field(_("From your authenticator app. A recovery code works too."), first=True)
        ),
        act,
        title=_("Your second factor"),
        submit=_("Sign in"),
        back="sign-in",
        then=to_it,
        template="accounts/slim_form.html",
    )


@login_not_required
@never_cache
@require_GET
def leave_for_provider(request: HttpRequest) -> HttpResponse:
    def act() -> str:
        page, attempt = openid.begin(request.build_absolute_uri(reverse("openid-callback")))
        request.session.update({"openid": attempt, "openid_next": _next(request)})
        return page

    if not settings.OPENID_ISSUER:
        raise Http404
    return button_press(request, act, back="sign-in", then=to_it)


@login_not_required
@never_cache
@require_GET
def back_from_provider(request: HttpRequest) -> HttpResponse:
    def act() -> str:
        attempt, answer = request.session.pop("openid", None), request.GET
        person = openid.finish(attempt, answer.get("state", ""), answer.get("code", ""))
        return _admit(request, person, request.session.pop("openid_next"))

    if not settings.OPENID_ISSUER:
        raise Http404
    return button_press(request, act, back="sign-in", then=to_it)


class SetPassword(auth.PasswordResetConfirmView):
    template_name = "accounts/set_password.html"

    def get_user(self, uidb64: str) -> Any:
        person = super().get_user(uidb64)
        return person if person and person.is_active else None

    def form_valid(self, form: Any) -> HttpResponse:
        people.set_password(form.user, form.cleaned_data["new_password1"])
        messages.success(self.request, _("Your password is set. Your user name is %s.") % form.user.username)
        return redirect(_admit(self.request, form.user, resolve_url("home")))


def _admit(request: HttpRequest, person: User, next_page: str) -> str:
    """Gives the page that comes next."""
    if not person.has_second_factor:
        login(request, person)
        return next_page
    request.session.cycle_key()
    request.session["half_way"] = {
        "person": person.pk,
        "credentials": person.get_session_auth_hash(),
        "since": time.time(),
        "next": next_page,
    }
    return resolve_url("second-step")


def _next(request: HttpRequest) -> str:
    wanted = request.POST.get("next") or request.GET.get("next", "")
    is_here = wanted.startswith("/") and url_has_allowed_host_and_scheme(wanted, None)
    return wanted if is_here else resolve_url("home")


def _address(request: HttpRequest) -> str:
    """Only the last forwarded address is the proxy's own word."""
    forwarded = request.headers.get("X-Forwarded-For", "") if settings.HTTPS else ""
    return forwarded.rpartition(",")[2].strip() or request.META.get("REMOTE_ADDR", "")
