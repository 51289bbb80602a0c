"""A range's type test and a valve's factory test to ISO 4126."""

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from certification.approvals.actions import submit_plan, submit_results
from certification.campaigns.combined import combined_results
from certification.campaigns.planning import change_plan, waive_item
from certification.campaigns.progress import progress_of
from certification.campaigns.recording import void_run
from lims.core.refusals import Refused
from lims.standards.errors import InputError
from tests.cast import fresh, signed_off


def test_two_sizes_get_six_settings_and_six_flow_tests(safety):
    campaign = safety.plan_type_test()
    methods = [item.method for item in campaign.items.all() if item.is_tested]
    assert (methods.count("iso4126.operating"), methods.count("iso4126.flow")) == (6, 6)
    assert [len(valve.cells) for valve in progress_of(campaign)] == [6, 6]
    assert not campaign.shortfalls


def test_a_valve_must_be_of_a_size_that_its_range_has(safety):
    with pytest.raises(InputError, match="no DN 80"):
        safety.receive(80)


def test_a_matrix_that_was_cut_down_cannot_go_to_the_body(lab, safety):
    campaign = safety.plan_type_test()
    shorter = campaign.options["flow"].rpartition("\n")[0]
    campaign = change_plan(campaign, lab.technician, options=campaign.options | {"flow": shorter})
    assert campaign.items.filter(method="iso4126.flow", demand="required").count() == 5
    with pytest.raises(Refused, match="DN 50"):
        submit_plan(campaign, lab.technician)


def test_a_missing_size_holds_the_plan_until_its_valve_is_added(lab, safety):
    campaign = safety.plan_type_test(sizes=[25])
    with pytest.raises(Refused, match="no valve of DN 50"):
        submit_plan(campaign, lab.technician)
    change_plan(campaign, lab.technician, specimens=[*campaign.specimens.all(), safety.receive(50)])
    assert submit_plan(campaign, lab.technician).state == "plan-submitted"


@pytest.mark.parametrize(
    ("left_out", "named"), [({"rig": None}, "the rig"), ({"instruments": []}, "the instruments")]
)
def test_the_body_is_shown_the_rig_and_the_instruments(lab, safety, left_out, named):
    with pytest.raises(Refused, match=f"must name {named}"):
        submit_plan(safety.plan_type_test(**left_out), lab.technician)


def test_a_run_can_use_no_instrument_that_the_body_did_not_approve(lab, safety):
    campaign = safety.under_test()
    other = safety.instruments | {"lift": lab.instrument("L-2", "length")}
    with pytest.raises(ValidationError, match="L-2 is not among the instruments"):
        safety.run(campaign, "operating", entry={"instruments": other})


def test_a_gauge_must_have_the_set_pressure_in_its_middle_third(lab, safety):
    safety.instruments["opening_pressure"] = safety.instrument("PG-60", "pressure", 60, "bar")
    with pytest.raises(ValidationError, match="middle third"):
        safety.run(safety.under_test(), "operating")


def test_a_cell_is_for_its_own_valve(safety):
    campaign = safety.under_test()
    with pytest.raises(ValidationError, match="for this valve"):
        safety.run(campaign, "flow-25", specimen=campaign.specimens.get(declared__size="50"))


def test_the_laboratory_can_waive_nothing(lab, safety):
    campaign = safety.plan_type_test()
    for method, why in (("iso4126.operating", "Only the body"), ("iso4126.flow", "cannot be waived")):
        with pytest.raises(Refused, match=why):
            waive_item(campaign.items.filter(method=method).first(), lab.technician, "No time")


def test_an_open_cell_or_scatter_holds_the_results(lab, safety, browse):
    campaign = safety.tested(leave=["flow-50-12"])
    with pytest.raises(Refused, match="Not tested yet"):
        submit_results(campaign, lab.technician)

    # Five of 0.78 and one of 0.72 have a mean of 0.77, and the last lies 6.5 % below it.
    safety.run(campaign, "flow-50-12", kd=0.72)
    with pytest.raises(Refused, match=r"6\.[45]\d %"):
        submit_results(campaign, lab.technician)

    safety.run(campaign, "flow-50-12", entry={"reason": "The meter had not settled"})
    campaign = signed_off(lab, campaign)
    results = {each["method"]: each for each in combined_results(campaign, progress_of(campaign))}
    assert results["iso4126.coefficient"]["values"]["kd"]["value"] == pytest.approx(0.78, abs=0.002)
    page = browse(lab.certifier).get(campaign.get_absolute_url()).text
    assert 'class="chart"' in page
    assert reverse("combined-plot", args=[campaign.pk, "iso4126.coefficient", 0]) in page


def test_a_valve_is_set_on_air_only_after_its_shell_test(lab, safety):
    campaign = safety.plan_factory_test()
    with pytest.raises(Refused, match="only after it has passed its shell test"):
        safety.run(campaign, "setting")
    shell = safety.run(campaign, "shell")
    with pytest.raises(Refused, match="only after it has passed its shell test"):
        safety.run(campaign, "setting", entry={"tested_on": lab.days_ago(1)})
    assert safety.run(campaign, "setting").outcome == "pass"

    void_run(shell, lab.technician, "It was another valve's")
    with pytest.raises(Refused, match="must be repeated"):
        submit_results(fresh(campaign), lab.technician)
