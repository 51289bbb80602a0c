"""FL rests on the Kv at the same travel. The examples simulate Kv 41.2 and FL 0.88."""

import io

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse
from openpyxl import load_workbook

from certification.approvals.actions import submit_results
from certification.campaigns.recording import void_run
from lims.core.refusals import Refused
from lims.jobs.runner import run_pending
from tests.cast import fresh, signed_off


def fl_of(run):
    return fresh(run).result.record["values"]["fl"]


def test_a_test_waits_for_the_one_that_feeds_it_and_nobody_types_the_figure(flow):
    campaign = flow.plan()
    with pytest.raises(Refused, match="from a valid run of"):
        flow.run(campaign, "fl-100")
    flow.run(campaign, "kv")
    with pytest.raises(ValidationError, match="Not set at the bench: kv"):
        flow.run(campaign, "fl-100", parameters={"kv": "35"})


def test_a_superseded_source_has_its_dependants_reduced_again(lab, flow):
    campaign = flow.plan()
    flow.run(campaign, "kv")
    run = flow.run(campaign, "fl-100")
    first = fl_of(run)["value"]
    assert first == pytest.approx(0.88, abs=0.01)

    # FL is inversely proportional to the Kv that it is given.
    repeat = flow.run(campaign, "kv", flow_times=1.02, reason="The meter had air in it")
    assert fl_of(run)["value"] == pytest.approx(first / 1.02, rel=1e-4)
    void_run(repeat, lab.technician, "It was the repeat that had air")
    run_pending()
    assert fl_of(run)["value"] == pytest.approx(first)
    assert len(fresh(run).results) == 3


def test_a_dependant_has_no_result_while_its_source_is_void(lab, flow):
    campaign = flow.plan()
    source, run = flow.run(campaign, "kv"), flow.run(campaign, "fl-100")
    void_run(source, lab.technician, "Wrong valve")
    run_pending()
    assert fresh(run).outcome == "error"
    assert "from a valid run of" in fresh(run).reduction.job.error
    with pytest.raises(Refused):
        submit_results(campaign, lab.technician)
    flow.run(campaign, "kv")
    assert signed_off(lab, campaign).state == "approved"


def test_the_sources_uncertainty_is_in_the_budget(flow):
    campaign = flow.plan()
    kv = flow.run(campaign, "kv").result.record["values"]["kv"]
    fl = fl_of(flow.run(campaign, "fl-100"))
    (line,) = [line for line in fl["budget"] if line["kind"] == "parameter"]
    assert line["contribution"] / fl["value"] == pytest.approx(
        kv["standard_uncertainty"] / kv["value"], rel=0.01
    )


def test_the_data_sheet_exports_numbers_and_keeps_a_bound_as_text(lab, flow, browse):
    campaign = flow.plan({"factor_travels": "40 100"})
    for test in ("kv", "fl-100", "fl-40"):
        flow.run(campaign, test)
    client, name = browse(lab.reviewer), "iec60534-2-3.data-sheet"
    sent = client.get(reverse("combined-export", args=[campaign.pk, name, "xlsx"]))
    header, *rows = load_workbook(io.BytesIO(sent.getvalue())).active.values
    column = next(n for n, title in enumerate(header) if "FL" in title)
    fl = {row[1]: row[column] for row in rows}
    assert fl[100] == pytest.approx(0.88, abs=0.01)
    assert fl[40].startswith(">")
    sent = client.get(reverse("api:campaigns-combined", args=[campaign.pk, name, "json"]))
    assert campaign.number.encode() in sent.getvalue()
