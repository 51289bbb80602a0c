import pytest
from django.core.exceptions import PermissionDenied, ValidationError

from certification.campaigns.models import Procedure
from certification.campaigns.planning import choose_procedure
from certification.campaigns.procedures import add_procedure, retire_procedure
from lims.core.refusals import Refused
from lims.standards.errors import InputError

SHELL = {"method": "gb10869.shell", "name": "P", "source": "S", "parameters": {"required_pressure": "1 MPa"}}


def test_only_the_laboratorys_manager_keeps_procedures(lab, rival):
    with pytest.raises(PermissionDenied):
        add_procedure(lab.technician, **SHELL)
    for person in (lab.technician, rival.manager):
        with pytest.raises(PermissionDenied):
            retire_procedure(add_procedure(lab.manager, **SHELL), person, "Too strict")


def test_a_procedure_cannot_set_a_limit_that_the_standard_sets(lab):
    with pytest.raises((ValidationError, InputError)):
        lab.procedure("gb10869.leakage", leakage_class="II")


def test_a_plan_takes_no_procedure_that_is_retired_foreign_or_for_something_else(lab, rival):
    item, retired = lab.plan().items.get(key="shell"), add_procedure(lab.manager, **SHELL)
    retire_procedure(retired, lab.manager, "Replaced")
    for procedure in (
        retired,
        add_procedure(rival.manager, **SHELL),
        add_procedure(lab.manager, pn=16, **SHELL),
        Procedure.objects.get(laboratory=lab.organisation, method="gb10869.air-chamber"),
    ):
        with pytest.raises(ValidationError, match="procedure"):
            choose_procedure(item, lab.technician, procedure)


def test_of_two_procedures_the_planner_must_choose_before_testing(lab):
    gentle = add_procedure(lab.manager, **SHELL)
    campaign = lab.plan()
    with pytest.raises(Refused, match="needs a procedure"):
        lab.run(campaign, "shell")
    choose_procedure(campaign.items.get(key="shell"), lab.technician, gentle)
    assert lab.run(campaign, "shell").reduction.procedure == gentle
