"""What the entry, run and campaign pages tell a technician."""

import math

import pytest
from django.urls import reverse

from certification.campaigns import recording
from certification.campaigns.planned_tests import planned_tests
from lims.specimens.valve_types import add_valve_type
from tests.cast import hold
from tests.languages.readers import text_of
from tests.safety import SMALL_RANGE


def entry_url(campaign, test):
    return reverse("record-run", args=[campaign.pk, campaign.specimens.order_by("pk")[0].pk, test])


def test_a_worked_out_figure_is_shown_with_five_digits_and_used_with_ten(lab, safety, browse):
    run, client = safety.run(safety.under_test(), "flow-25"), browse(lab.technician)
    for url in (entry_url(run.campaign, run.test), run.get_absolute_url()):
        assert "415.48 mm²" in text_of(client.get(url))
    assert run.result.record["points"][0]["flow_area"] == pytest.approx(math.pi * 23**2 / 4, rel=1e-9)


def test_nothing_in_an_invalid_run_is_shown_as_a_pass(lab, browse):
    run = lab.run(lab.only("shell"), "shell", **hold(pressure="5"))
    before_the_folds = browse(lab.technician).get(run.get_absolute_url()).text.partition("<summary>Unc")[0]
    assert "Not judged" in before_the_folds
    assert "</i>Pass" not in before_the_folds


def test_a_voided_run_is_not_listed_as_a_pass(lab, browse):
    campaign, client = lab.only("shell"), browse(lab.technician)
    voided = lab.run(campaign, "shell", **hold())
    recording.void_run(voided, lab.technician, "Wrong valve")
    failed = lab.run(campaign, "shell", **hold(leak_seen="yes"))
    assert "</i>Pass" not in client.get(campaign.get_absolute_url()).text
    assert "R1 – Voided" in text_of(client.get(failed.get_absolute_url()))


def test_a_combined_result_is_no_pass_while_tests_remain(lab, safety, browse):
    run = safety.run(safety.under_test(), "operating-25")
    page = text_of(browse(lab.technician).get(run.campaign.get_absolute_url()))
    assert "Lift of each size ◐ From the runs so far" in page


def test_the_last_runs_gauge_is_not_chosen_where_it_is_unfit(lab, safety, browse):
    """8 bar is in the middle third of the gauge's 21 bar, and 2 bar is not."""
    safety.run(safety.under_test(), "operating-25")
    gauge, client = safety.instruments["opening_pressure"], browse(lab.technician)

    def chosen():
        campaign = safety.under_test()
        page = client.get(entry_url(campaign, next(iter(planned_tests(campaign)))))
        return page.context["form"]["instruments.opening_pressure"].value()

    assert chosen() == gauge.pk
    weak = SMALL_RANGE | {"springs": "spring\tset_min [bar]\tset_max [bar]\nS1\t2\t3\nS2\t3\t4\nS3\t4\t5"}
    safety.valve_type = add_valve_type(
        lab.technician, manufacturer=lab.maker.organisation, kind="safety", model="Low", declared=weak
    )
    assert chosen() != gauge.pk


def test_the_page_warns_against_gas_in_a_shell_that_is_not_proven(lab, safety, browse):
    campaign, client = safety.plan_factory_test(), browse(lab.technician)
    url = entry_url(campaign, list(planned_tests(campaign))[1]) + "check/"
    assert "shell test" in client.post(url, {"parameters.medium": "air"}).json()["panel"]
    assert "shell test" not in client.post(url, {"parameters.medium": "water"}).json()["panel"]


def test_an_item_can_be_added_only_where_one_is_left(lab, flow, browse):
    client = browse(lab.technician)
    assert "Add an item" in client.get(lab.plan().get_absolute_url()).text
    assert "Add an item" not in client.get(flow.plan().get_absolute_url()).text


def test_a_columns_help_is_on_the_page_since_a_tablet_has_no_tooltips(lab, browse):
    page = browse(lab.technician).get(entry_url(lab.plan(), "leakage"))
    assert "give the volume collected and the time taken" in text_of(page)


def test_a_half_filled_grid_lists_a_few_faults_and_marks_them_all(lab, browse):
    typed = {"cell.pressure": ["6"] * 10, "unit.pressure": "MPa", "unit.duration": "min"}
    typed |= {"cell.duration": ["5"] + [""] * 9, "cell.leak_seen": ["no"] * 10, "tested_on": lab.today}
    refused = browse(lab.technician).post(entry_url(lab.only("shell"), "shell"), typed)
    assert refused.text.count('aria-invalid="true"') == 9
    assert len(refused.context["form"].non_field_errors()) == 6
    assert "The grid marks 4 more cells." in refused.text
