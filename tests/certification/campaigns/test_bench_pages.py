"""What the entry, run and campaign pages tell a technician."""

import math

import pytest
from django.urls import reverse

from tests.languages.readers import text_of


def entry_url(campaign, test):
    return reverse("record-run", args=[campaign.pk, campaign.specimens.order_by("pk")[0].pk, test])


def test_a_worked_out_figure_is_shown_with_five_digits_and_used_with_ten(lab, safety, browse):
    run, client = safety.run(safety.under_test(), "flow-25"), browse(lab.technician)
    for url in (entry_url(run.campaign, run.test), run.get_absolute_url()):
        assert "415.48 mm²" in text_of(client.get(url))
    assert run.result.record["points"][0]["flow_area"] == pytest.approx(math.pi * 23**2 / 4, rel=1e-9)
