"""Finding a page's record, and calling an action from a form or a button."""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render, resolve_url
from django_htmx.http import HttpResponseClientRedirect, HttpResponseLocation

from lims.accounts.models import Role, User
from lims.accounts.permissions import require
from lims.core.outages import StoreOutage
from lims.core.records import Record
from lims.web.editing import Edit
from lims.web.forms import REJECTIONS, Form, messages_of

_Record = TypeVar("_Record", bound=Record)
PAGE_SIZE = 50


class Request(HttpRequest):
    """What a view gets: the middleware has turned away anyone who is not signed in."""

    user: User


def find(request: Request, model: type[_Record], pk: object, *roles: Role) -> _Record:
    """A record that is not yours is answered like one that does not exist.

    `roles` spares others a form that the action would refuse.
    """
    record = get_object_or_404(model.visible_to(request.user), pk=pk)
    if roles:
        require(request.user, *roles)
    return record


def chosen(request: Request, model: type[_Record], name: str) -> _Record | None:
    """The record whose id is in the query or the posted form, if any."""
    pk = request.POST.get(name) or request.GET.get(name)
    return find(request, model, int(pk) if pk.isdecimal() and len(pk) < 19 else None) if pk else None


def form_page(
    request: HttpRequest,
    form: Form,
    act: Callable[..., Any],
    *,
    title: str,
    submit: str,
    back: Any,
    then: Callable[[Any], Any] | None = None,
    edits: Record | None = None,
    in_place: bool = False,
    template: str = "web/form.html",
    **context: Any,
) -> HttpResponse:
    """Call `act` with the form's values, and go `back` or to where `then` says. A mistake keeps the form.

    A form that changes a record names it as `edits`, so that it cannot undo someone else's change.
    `in_place` swaps the next page in without a load, so it must need no script that this one lacks.
    """
    edit = Edit(form, edits) if edits else None
    status = 400 if form.is_bound else 200
    if form.is_valid():
        call = partial(act, **form.nested_data())
        try:
            outcome = edit.save(call) if edit else call()
        except (*REJECTIONS, StoreOutage) as error:
            form.reject(error)
        else:
            url = resolve_url(then(outcome) if then else back)
            if "HX-Request" not in request.headers:
                return redirect(url)
            if in_place:
                return HttpResponseLocation(url, target="#main", select="#main", swap="outerHTML")
            return HttpResponseClientRedirect(url)
    context |= {"form": form, "title": title, "submit": submit, "back": back and resolve_url(back)}
    return render(request, template, context | {"edit": edit}, status=status)


def to_it(record: Any) -> Any:
    """For `then`: go to the record that the action gave."""
    return record


def button_press(
    request: HttpRequest, act: Callable[[], Any], *, back: Any, then: Callable[[Any], Any] | None = None
) -> HttpResponse:
    try:
        outcome = act()
    except REJECTIONS as error:
        for message in messages_of(error):
            messages.error(request, message)
        return redirect(back)
    return redirect(then(outcome) if then else back)
