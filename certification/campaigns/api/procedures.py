from typing import Any

from certification.campaigns import procedures
from certification.campaigns.models import Procedure
from lims.accounts.models import Role
from lims.api.inputs import ByName, ModelInput, Reason
from lims.api.operations import acts, writes
from lims.api.outputs import Output, strings_by_name
from lims.api.views import Collection

_MANAGER = (Role.MANAGER,)
_STATED = ("method", *procedures.DETAILS, "parameters")


class ProcedureSerializer(Output):
    parameters = strings_by_name()

    class Meta:
        model = Procedure
        fields = ("id", *_STATED, "retired")


class NewProcedure(ModelInput):
    parameters = ByName(help_text="Those of the method whose `set_by` is `procedure`.")

    class Meta:
        model = Procedure
        fields = _STATED


class Procedures(Collection[Procedure]):
    """Criteria that a standard leaves to another document. They are retired, never edited."""

    model = Procedure
    serializer_class = ProcedureSerializer
    filterset_fields = ("method", "retired")
    search_fields = ("name", "source")
    has_history = True

    @writes(NewProcedure, _MANAGER)
    def create(self, **given: Any) -> Procedure:
        return procedures.add_procedure(self.user, **given)

    @acts(Reason, _MANAGER)
    def retire(self, procedure: Procedure, reason: str) -> None:
        """Plans that name it keep it."""
        procedures.retire_procedure(procedure, self.user, reason)
