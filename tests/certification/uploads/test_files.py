"""A run's file: its preview, saved mappings, and the same file handed in again."""

import json
from dataclasses import replace

import pytest
from django.core.exceptions import ValidationError
from django.core.files.base import ContentFile
from django.urls import reverse
from django.utils.html import strip_tags

from certification.approvals.actions import submit_results
from certification.campaigns.recording import record_run, void_run
from lims.mappings.actions import save_mapping
from lims.mappings.models import FileMapping
from lims.readings.choices import Choices
from tests.api.bench import Bench
from tests.cast import example, fresh, hold
from tests.lims.readings.bench import saved, workbook

HEADERS = ["No", "PT101", "Timer (min)", "Leak seen"]
CHOICES = {"columns": {"pressure": "PT101", "duration": "Timer (min)"}, "units": {"pressure": "MPa"}}


def bench_file(*rows):
    return ContentFile("\n".join(["Bench 2", ";".join(HEADERS), *(rows or ["1;6,5;5;no"])]).encode(), "b.csv")


@pytest.fixture
def shell(lab):
    return lab.only("shell")


def url(name, campaign):
    return reverse(name, args=[campaign.pk, campaign.specimens.first().pk, "shell"])


def previewed(client, campaign, file, choices=None, **posted):
    posted |= {"file": file, "choices": json.dumps(choices or {})}
    return client.post(url("preview-run-file", campaign), posted).json()


def conditions(lab):
    gauges = {"instruments.pressure": lab.instruments["pressure"].pk}
    return gauges | {"instruments.duration": lab.instruments["time"].pk, "tested_on": lab.today}


def test_a_clean_file_needs_no_choice(lab, browse, shell):
    seen = previewed(browse(lab.technician), shell, example("shell.csv"), mapping="matching")
    assert (seen["readings"], seen["problems"], seen["choices"]) == (1, [], {})
    assert not shell.runs.exists()


def test_cells_are_shown_by_row_as_they_were_understood_in_the_readers_language(lab, browse, shell):
    lab.technician.language = "fr"
    lab.technician.save()
    panel = previewed(browse(lab.technician), shell, bench_file("1;6.5;5;no", "Total;1"), CHOICES)["panel"]
    assert strip_tags(panel.partition("<tbody>")[2].replace("<td", " <td")).startswith("3 1 6,5 5 Non")
    assert "La ligne 4 n’est pas un relevé" in panel


def test_a_workbook_is_asked_for_its_sheet_before_its_columns(lab, browse, shell):
    sheets = {name: [HEADERS, [1, pressure, 5, "no"]] for name, pressure in (("one", 6), ("two", 7))}
    client, content = browse(lab.technician), saved(workbook(**sheets))
    panel = previewed(client, shell, ContentFile(content, "a.xlsx"), CHOICES)["panel"]
    assert 'data-choice="sheet" aria-invalid' in panel
    assert "data-header" not in panel
    assert (
        previewed(client, shell, ContentFile(content, "a.xlsx"), CHOICES | {"sheet": "two"})["readings"] == 1
    )


def test_every_faulty_cell_is_listed_and_the_files_words_stay_text(lab, browse, shell):
    file = bench_file("1;<b>;5;no", "2;6,5;five;perhaps")
    seen = previewed(browse(lab.technician), shell, file, CHOICES)
    places = [problem.partition(":")[0] for problem in seen["problems"]]
    assert places == [
        'row 3, column "Test pressure"',
        'row 4, column "Duration"',
        'row 4, column "Leak seen"',
    ]
    assert seen["panel"].count('class="faulty"') == 3
    assert "&lt;b&gt;" in seen["panel"]
    assert "Not used: No." in seen["panel"]


def test_a_run_is_read_with_the_choices_and_keeps_them(lab, browse, shell):
    client, page = browse(lab.technician), url("record-run", shell)
    assert client.post(page, conditions(lab) | {"file": bench_file()}).status_code == 400
    client.post(page, conditions(lab) | {"file": bench_file(), "choices": json.dumps(CHOICES)})
    run = shell.runs.get()
    assert (run.observed["rows"][0]["pressure"], run.observed["units"]["pressure"]) == ("6.5", "MPa")
    assert run.choices == CHOICES
    assert "Test pressure [MPa] ← PT101" in client.get(run.get_absolute_url()).text


@pytest.mark.parametrize("choices", ["{", "[]", '{"datum": "up"}', '{"columns": {"nothing": "No"}}'])
def test_unsound_choices_save_nothing(lab, browse, shell, choices):
    posted = conditions(lab) | {"file": example("shell.csv"), "choices": choices}
    assert browse(lab.technician).post(url("record-run", shell), posted).status_code == 400


def test_the_conditions_are_checked_for_a_chosen_file(lab, browse, shell):
    def panel(row):
        posted = {"file": bench_file(row), "choices": json.dumps(CHOICES)}
        return browse(lab.technician).post(url("check-entry", shell), posted).json()["panel"]

    assert "Invalid" in panel("1;5,5;5;no")  # the procedure asks for 6 MPa
    assert "Test conditions met" in panel("1;6,5;5;no")


def test_a_saved_mapping_is_applied_to_the_same_headers_in_its_own_laboratory(lab, rival, browse, shell):
    client = browse(lab.technician)
    assert "Saved as" in previewed(client, shell, bench_file(), CHOICES, save_as="Bench 2")["panel"]
    assert previewed(client, shell, bench_file("7;7,5;4;no"), mapping="matching")["choices"] == CHOICES
    assert previewed(client, shell, example("shell.csv"), mapping="matching")["choices"] == {}
    theirs = rival.only("shell")
    for wanted in ("matching", FileMapping.objects.get().pk):
        assert previewed(browse(rival.technician), theirs, bench_file(), mapping=wanted)["choices"] == {}


def test_mappings_that_disagree_about_the_same_headers_are_not_guessed_between(lab, browse, shell):
    save_mapping(lab.technician, "In MPa", HEADERS, Choices(**CHOICES))
    in_bar = save_mapping(
        lab.technician, "In bar", HEADERS, Choices(**CHOICES | {"units": {"pressure": "bar"}})
    )
    seen = previewed(browse(lab.technician), shell, bench_file(), mapping="matching")
    assert (seen["choices"], "Choose one" in seen["panel"]) == ({}, True)
    chosen = previewed(browse(lab.technician), shell, bench_file(), mapping=in_bar.pk)
    assert chosen["choices"]["units"] == {"pressure": "bar"}


def test_a_mapping_needs_a_name_and_a_choice_and_replaces_its_namesake(lab):
    for name, choices in (
        (" ", Choices(datum="gauge")),
        ("A", Choices()),
        ("A" * 81, Choices(datum="gauge")),
    ):
        with pytest.raises(ValidationError):
            save_mapping(lab.technician, name, HEADERS, choices)
    save_mapping(lab.technician, "Bench", HEADERS, Choices(datum="gauge"))
    save_mapping(lab.manager, "bench", HEADERS, Choices(datum="absolute"))
    assert FileMapping.objects.get().choices == {"datum": "absolute"}


def test_the_api_previews_a_file_and_reads_it_by_a_mapping(lab, shell):
    bench, where = Bench(lab.technician), {"campaign": shell.pk, "test": "shell"}
    seen = bench.act("file-previews/", file=bench_file(), **where)
    assert (seen["missing"], seen["to_settle"]) == (["pressure", "duration"], ["columns"])
    # The bench's file also has a column that this method lacks.
    saved = CHOICES | {"units": {"pressure": "bar", "q": "L/min"}}
    bench.add("file-mappings/", name="Bench 2", headers=seen["headers"], choices=saved)
    assert bench.act("file-previews/", file=bench_file(), **where)["matching_mappings"] == ["Bench 2"]

    where |= {"specimen": shell.specimens.get().pk, "tested_on": lab.today}
    where |= {"instruments": {"pressure": "pressure", "duration": "time"}}
    assert bench.send("POST", "runs/", where | hold() | {"mapping": "Bench 2"}).status_code == 400
    run = bench.add(
        "runs/", file=bench_file(), mapping="Bench 2", choices={"units": {"pressure": "MPa"}}, **where
    )
    assert (run["choices"], run["units"]["pressure"]) == (CHOICES, "MPa")


def test_a_resent_form_gives_the_same_run_and_voids_nothing(lab, browse, shell):
    def send():
        posted = conditions(lab) | {"file": example("shell.csv")}
        return browse(lab.technician).post(url("record-run", shell), posted).url

    first = lab.run(shell, "shell")
    submit_results(shell, lab.technician)
    assert send() == send() == first.get_absolute_url()
    assert (shell.runs.count(), fresh(shell).state) == (1, "in-review")


@pytest.mark.parametrize("typed", [{}, hold()])
def test_only_the_very_same_entry_is_taken_for_a_resend(lab, shell, typed):
    def record(**changes):
        entry = replace(lab.entry(shell, "shell", **typed, reason="Again"), **changes)
        return record_run(shell, lab.technician, shell.specimens.get(), "shell", entry)

    first = record()
    assert record() == first
    gauges = {"pressure": lab.instrument("other", "pressure"), "duration": lab.instruments["time"]}
    changes = (
        {"reason": "Once more"},
        {"notes": "Warm"},
        {"instruments": gauges},
        {"file": None, **hold("7")},
    )
    assert [record(**change).attempt for change in changes] == [2, 3, 4, 5]
    void_run(first, lab.technician, "Wrong valve")
    assert record().attempt == 6


def test_a_new_failure_does_not_vanish_into_an_old_one(lab, shell):
    leaking = hold(leak_seen="yes") | {"reason": "Retest"}
    lab.run(shell, "shell", **leaking)
    lab.run(shell, "shell", **hold(), reason="Retest")
    with pytest.raises(ValidationError, match="same as run R1"):
        lab.run(shell, "shell", **leaking)


def test_a_file_that_served_many_valves_names_only_some_of_their_runs(lab, monkeypatch):
    monkeypatch.setattr("certification.campaigns.twins._MOST_NAMED", 2)
    *earlier, last = (lab.run(lab.plan(), "shell") for _valve in range(4))
    named = Bench(lab.technician).read(f"runs/{last.pk}/")["same_file_as"]
    assert len(named) == 2
    assert set(named) < {run.number for run in earlier}


def test_the_same_file_for_another_valve_is_pointed_out(lab, browse, shell):
    client, first, other = browse(lab.technician), lab.run(shell, "shell"), lab.only("shell")
    assert "very same file" not in client.get(first.get_absolute_url()).text
    assert "another valve: SN-1" in previewed(client, other, example("shell.csv"))["panel"]
    second = lab.run(other, "shell")
    assert "another valve: SN-1" in client.get(second.get_absolute_url()).text
    assert Bench(lab.technician).read(f"runs/{second.pk}/")["same_file_as"] == [first.number]
    void_run(first, lab.technician, "Wrong valve")
    assert "very same file" not in client.get(second.get_absolute_url()).text
