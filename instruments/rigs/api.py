from typing import Any

from instruments.rigs import actions
from instruments.rigs.models import Rig
from lims.accounts.models import Role
from lims.api.inputs import ByName, ModelInput, Reason
from lims.api.operations import acts, writes
from lims.api.outputs import Output, strings_by_name
from lims.api.routing import routes
from lims.api.views import Collection

_MANAGER = (Role.MANAGER,)


class RigSerializer(Output):
    section = strings_by_name()

    class Meta:
        model = Rig
        fields = ("id", *actions.DETAILS, "section", "retired")


class NewRig(ModelInput):
    section = ByName(required=False, help_text="The parameters of a `section` calculation, but for `size`.")

    class Meta:
        model = Rig
        fields = (*actions.DETAILS, "section")


class Rigs(Collection[Rig]):
    """Test rigs. They are retired, never edited."""

    model = Rig
    serializer_class = RigSerializer
    filterset_fields = ("retired",)
    search_fields = actions.DETAILS
    has_history = True

    @writes(NewRig, _MANAGER)
    def create(self, **given: Any) -> Rig:
        return actions.add_rig(self.user, **given)

    @acts(Reason, _MANAGER)
    def retire(self, rig: Rig, reason: str) -> None:
        """Plans that name it keep it."""
        actions.retire_rig(rig, self.user, reason)


urlpatterns = routes({"rigs": Rigs})
