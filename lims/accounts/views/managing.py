"""The manager's pages for firms and people."""

from functools import partial

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_POST

from lims.accounts import codes, invitations, organisations, people, second_factor
from lims.accounts.confirmation import confirm
from lims.accounts.models import Kind, Organisation, Role, User
from lims.accounts.permissions import require
from lims.accounts.public_address import link_to_hand_over
from lims.accounts.views.fields import organisation_fields, password_field, roles_field
from lims.web.forms import Form, model_fields, values_of
from lims.web.lists import Column, Filter, Listing, list_page
from lims.web.pages import Request, button_press, find, form_page, to_it

FIRMS = Listing(
    gettext_lazy("People and firms"),
    [
        Column(gettext_lazy("Organisation"), "name"),
        Column(gettext_lazy("Name in Chinese"), "name_zh"),
        Column(gettext_lazy("Kind"), "kind"),
        Column(gettext_lazy("People"), value=lambda firm: ", ".join(map(str, firm.people.all()))),
        Column(gettext_lazy("Address"), "address", on_page=False),
    ],
    searched=("name", "name_zh", "people__full_name"),
    filters=[Filter("kind", gettext_lazy("Any kind"), Kind.choices)],
    prefetched=("people",),
)


def organisation_list(request: Request) -> HttpResponseBase:
    require(request.user, Role.MANAGER)
    firms = Organisation.visible_to(request.user).order_by("-code", "kind", "name", "id")
    return list_page(request, FIRMS, firms, "accounts/organisations.html")


def organisation(request: Request, pk: int) -> HttpResponse:
    firm = find(request, Organisation, pk, Role.MANAGER)
    invitation = request.session.pop("invitation", None)
    if invitation:
        invitation["link"] = codes.unsealed(invitation["link"])
    context = {"firm": firm, "people": firm.people.all(), "invitation": invitation}
    return render(request, "accounts/organisation.html", context)


def add_partner(request: Request) -> HttpResponse:
    require(request.user, Role.MANAGER)
    kinds = [(kind.value, kind.label) for kind in (Kind.MANUFACTURER, Kind.BODY)]
    form = Form(request, {"kind": request.GET.get("kind"), "time_zone": request.user.organisation.time_zone})
    form.add(
        {"kind": forms.ChoiceField(label=_("Kind"), choices=kinds)}
        | organisation_fields(organisations.DETAILS)
    )
    act = partial(organisations.add_partner, request.user)
    return form_page(
        request, form, act, title=_("Add a firm"), submit=_("Add"), back="organisations", then=to_it
    )


def change_organisation(request: Request, pk: int) -> HttpResponse:
    firm = find(request, Organisation, pk)
    organisations.require_in_charge(request.user, firm)
    names = organisations.editable(firm)
    form = Form(request, values_of(firm, names)).add(organisation_fields(names))
    act = partial(organisations.change_organisation, firm, request.user)
    return form_page(request, form, act, title=_("Edit %s") % firm, submit=_("Save"), back=firm, edits=firm)


def add_person(request: Request, pk: int) -> HttpResponse:
    firm = find(request, Organisation, pk)
    organisations.require_in_charge(request.user, firm)
    form = Form(request).add(model_fields(User, ("full_name", "username", "email")) | roles_field(firm.kind))
    return form_page(
        request,
        form,
        partial(people.add_person, firm, request.user),
        title=_("Add a person to %s") % firm,
        submit=_("Add"),
        back=firm,
        then=partial(_hand_over_link, request),
    )


def change_person(request: Request, pk: int) -> HttpResponse:
    person = find(request, User, pk)
    firm = person.organisation
    organisations.require_in_charge(request.user, firm)
    form = Form(request, values_of(person, people.EDITABLE))
    form.add(model_fields(User, ("full_name", "email", "is_active")) | roles_field(firm.kind))
    act = partial(people.change_person, person, request.user)
    return form_page(
        request, form, act, title=_("Edit %s") % person, submit=_("Save"), back=firm, edits=person
    )


@require_POST
def password_link(request: Request, pk: int) -> HttpResponse:
    person = find(request, User, pk)
    return button_press(request, partial(_hand_over_link, request, person), back=person.organisation)


def remove_second_factor(request: Request, pk: int) -> HttpResponse:
    person = find(request, User, pk)
    organisations.require_in_charge(request.user, person.organisation)

    def act(password: str) -> None:
        confirm(request.user, password)
        second_factor.remove(person, request.user)

    return form_page(
        request,
        Form(request).add(password_field(_("Your own password"))),
        act,
        title=_("Remove the second factor of %s") % person,
        intro=_(
            "For a lost phone. Make sure that it is they who ask: their password alone will let them in."
        ),
        submit=_("Remove it"),
        back=person.organisation,
        template="accounts/slim_form.html",
    )


def _hand_over_link(request: Request, person: User) -> Organisation:
    link = link_to_hand_over(request, request.user.organisation, people.invite(person, request.user))
    request.session["invitation"] = {"name": person.full_name, "link": codes.sealed(link)}
    if invitations.can_be_mailed(person):
        if invitations.mail_link(person, request.user, link):
            messages.success(request, _("The link has been mailed to %s.") % person.email)
        else:
            messages.warning(request, _("The link could not be mailed. Hand it over yourself."))
    return person.organisation
