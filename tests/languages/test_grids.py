"""A grid speaks its reader's language, and what it stores does not."""

import re

import pytest
from django.urls import reverse

from certification.campaigns.statements import observed_table
from lims.readings.notation.options import options_of, read_option, short_label
from lims.standards import registry
from lims.standards.text import localised
from tests.languages.readers import reading, text_of


def entry_url(campaign, test):
    return reverse("record-run", args=[campaign.pk, campaign.specimens.get().pk, test])


@pytest.mark.parametrize(("language", "up"), [("en", "Up"), ("fr", "Montée")])
def test_a_choice_is_shown_by_its_label(lab, browse, language, up):
    page = browse(reading(lab.technician, language)).get(entry_url(lab.plan(), "travel")).text
    assert f'name="cell.direction" value="{up}"' in page
    assert 'value="up"' not in page


def test_every_label_that_a_grid_offers_is_read_back_as_its_key():
    columns = [column for method in registry.methods() for column in method.columns.values()]
    offered = [(column, *each) for column in columns for each in options_of(column).items()]
    assert offered
    for column, key, option in offered:
        assert {read_option(column, label) for label in short_label(option).as_record().values()} == {key}


def test_a_faulty_cell_is_named_as_the_grid_heads_it(lab, browse):
    typed = {"cell.pressure": "6", "unit.pressure": "MPa", "cell.duration": "5", "unit.duration": "min"}
    typed |= {"cell.leak_seen": "bof", "tested_on": lab.today, "parameters.medium": "water"}
    refused = browse(reading(lab.technician, "fr")).post(entry_url(lab.plan(), "shell"), typed)
    label = registry.method("gb10869.shell").columns["leak_seen"].label.fr
    assert f"colonne « {label} » : « bof » n’est pas parmi Oui, Non." in " ".join(text_of(refused).split())


def test_an_inspection_starts_in_its_readers_language_and_is_stored_in_all(lab, browse):
    campaign = lab.only("appearance")
    page = browse(reading(lab.technician, "fr")).get(entry_url(campaign, "appearance")).text
    offered = re.findall(r'name="cell.item" value="([^"]*)"', page)
    assert offered == ["État visuel", "Marquage", "Peinture"]

    rows = [{"item": item, "acceptable": "Oui"} for item in ("Marquage", "涂漆 / Paint", "Marquage CE")]
    run = lab.run(campaign, "appearance", rows=rows, units={"item": "", "acceptable": ""})
    record, in_chinese = run.result.record, ["标志", "涂漆", "Marquage CE"]
    assert [check["subject"]["zh"] for check in record["checks"]] == in_chinese
    for table in (record["table"], observed_table(run)):
        assert [row[0] for row in localised(table, "zh")["rows"]] == in_chinese
