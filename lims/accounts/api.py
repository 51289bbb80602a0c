"""Organisations and people in the API."""

from typing import Any

from django.urls import path
from rest_framework import serializers
from rest_framework.mixins import RetrieveModelMixin

from lims.accounts import logos, organisations, people
from lims.accounts.models import Organisation, Role, User
from lims.accounts.public_address import link_to_hand_over
from lims.api.inputs import Input, ModelInput, Upload, Visible, refuse_keys
from lims.api.operations import acts, writes
from lims.api.outputs import Output
from lims.api.parsing import WITH_FILES
from lims.api.routing import routes
from lims.api.views import Collection, Endpoint

_MANAGER = (Role.MANAGER,)


def _roles(**options: Any) -> serializers.ListField:
    return serializers.ListField(child=serializers.ChoiceField(Role.choices), max_length=len(Role), **options)


class OrganisationSerializer(Output):
    class Meta:
        model = Organisation
        fields = ("id", "kind", "code", *organisations.LABORATORY_DETAILS, "fictional")


class NewOrganisation(ModelInput):
    class Meta:
        model = Organisation
        fields = ("kind", *organisations.DETAILS)


class OrganisationChange(ModelInput):
    """Only a laboratory has a nameplate size and languages of documents."""

    class Meta:
        model = Organisation
        fields = organisations.LABORATORY_DETAILS


class Organisations(Collection[Organisation]):
    """Your own organisation, and those that it works with."""

    model = Organisation
    serializer_class = OrganisationSerializer
    filterset_fields = ("kind",)
    search_fields = ("name", "name_zh")
    has_history = True

    @writes(NewOrganisation, _MANAGER)
    def create(self, **given: Any) -> Organisation:
        """Add a certification body or a manufacturer."""
        return organisations.add_partner(self.user, **given)

    @writes(OrganisationChange, _MANAGER)
    def partial_update(self, organisation: Organisation, **given: Any) -> Organisation:
        refuse_keys(given.keys() - set(organisations.editable(organisation)))
        return organisations.change_organisation(organisation, self.user, **given)

    @acts(Upload, _MANAGER, parser_classes=WITH_FILES)
    def logo(self, organisation: Organisation, **given: Any) -> Organisation:
        """Set the logo of a laboratory's documents: a PNG or JPEG picture."""
        return logos.set_logo(organisation, self.user, **given)

    @acts(Input, _MANAGER)
    def remove_logo(self, organisation: Organisation) -> Organisation:
        return logos.set_logo(organisation, self.user)


class Person(Output):
    # Plain strings: a name may have letters of any script, and an address may be empty.
    username = serializers.CharField(read_only=True)
    email = serializers.CharField(read_only=True)
    roles = _roles()

    class Meta:
        model = User
        fields = ("id", "organisation", "username", *people.EDITABLE)


class PersonChange(ModelInput):
    roles = _roles(required=False, help_text="Needed only in a laboratory.")

    class Meta:
        model = User
        fields: tuple[str, ...] = people.EDITABLE


class NewPerson(PersonChange):
    organisation = Visible(Organisation)
    username = serializers.CharField()

    class Meta(PersonChange.Meta):
        fields = ("organisation", "username", *people.EDITABLE)


class PasswordLink(serializers.Serializer):
    url = serializers.URLField()


class People(Collection[User]):
    model = User
    serializer_class = Person
    filterset_fields = ("organisation", "username", "is_active")
    search_fields = ("username", "full_name", "email")
    has_history = True
    unkept = ("password_link",)

    @writes(NewPerson, _MANAGER)
    def create(self, organisation: Organisation, **given: Any) -> User:
        return people.add_person(organisation, self.user, **given)

    @writes(PersonChange, _MANAGER)
    def partial_update(self, person: User, **given: Any) -> User:
        return people.change_person(person, self.user, **given)

    @acts(Input, _MANAGER, gives=PasswordLink)
    def password_link(self, person: User) -> dict[str, str]:
        """A link to hand over. Its holder can set this person's password, once."""
        path = people.invite(person, self.user)
        return {"url": link_to_hand_over(self.request, self.user.organisation, path)}


class Me(RetrieveModelMixin, Endpoint):
    """Whose token this is."""

    serializer_class = Person

    def get_object(self) -> User:
        return self.user


urlpatterns = [
    path("me/", Me.as_view({"get": "retrieve"}), name="me"),
    *routes({"organisations": Organisations, "people": People}),
]
