import pytest
from django.core.exceptions import ValidationError
from django.core.files.base import ContentFile

from certification.batches.grid import grid_of
from certification.batches.progress import retry_failed
from certification.campaigns import recording
from certification.campaigns.models import Reduction
from lims.audit.models import Entry
from lims.core.models import StoredFile
from lims.jobs.models import Job
from lims.jobs.runner import run_job, run_pending
from lims.standards.errors import InputError
from tests.cast import fresh, unreduced
from tests.certification.batches.order import LEAKING, SOUND, Order, fill, saved, sheet_for


def verdicts(order):
    return [(run.specimen.serial, run.outcome) for run in order.runs if run.is_live]


def test_a_workbook_becomes_runs_that_share_its_original_and_stay_off_the_reductions_queue(order):
    task = order.upload(order.shells(A1=SOUND, A3=LEAKING))
    assert (task.state, task.runs_recorded) == ("done", 2)
    assert verdicts(order) == [("A-1", "pass"), ("A-3", "fail")]
    assert {run.original for run in order.runs} == {task.file}
    assert {reduction.job.queue for reduction in Reduction.objects.all()} == {"batches"}


def test_the_same_file_and_a_fuller_one_double_nothing(order):
    file = order.shells(A1=SOUND)
    order.start_upload(file)
    assert order.upload(file).state == "done"
    assert StoredFile.objects.filter(name="order.xlsx").count() == 1
    fuller = order.upload(order.shells(A1=["6.00", 5, "no"], A2=SOUND))
    assert (fuller.runs_recorded, fuller.held) == (1, 0)
    assert verdicts(order) == [("A-1", "pass"), ("A-2", "pass")]


def test_faulty_cells_and_refusals_are_listed_together_and_nothing_is_recorded(order, lab):
    book, conditions = order.blank(), order.conditions()
    for serial, pressure in (("A-1", 6), ("A-2", "high"), ("A-3", 6)):
        values = {
            "pressure [MPa]": pressure,
            "duration [min]": -5 if serial == "A-3" else 5,
            "leak_seen": "no",
        }
        fill(book, "shell", serial, values)
    fill(book, "packing", "A-1", {"pressure [MPa]": 4.45, "duration [min]": 5, "leak_seen": "no"})
    conditions["packing"]["instruments"]["pressure"] = lab.instrument(
        "old", "pressure", valid_until=lab.days_ago(1)
    )
    task = order.upload(saved(book), conditions)
    shell, packing = (sheet_for(book, key).title for key in ("shell", "packing"))
    assert task.state == "refused"
    assert {(fault["sheet"], fault["row"], fault["column"]) for fault in task.faults} == {
        (shell, 5, "pressure"),
        (shell, 6, "duration"),
        (packing, 4, "pressure"),
    }
    assert not order.runs.exists()


def test_a_changed_reading_is_a_fault_until_it_is_called_a_repeat_or_a_correction(order, lab):
    conditions = order.conditions()
    conditions["shell"]["tested_on"] = lab.days_ago(2)
    order.upload(order.shells(A1=LEAKING, A2=[6.5, 5, "no"]), conditions)
    changed = order.shells(A1=SOUND, A3=SOUND)
    assert "other readings" in order.upload(changed).faults[0]["message"]
    with pytest.raises(ValidationError):
        order.upload(changed, changed="repeat")
    assert order.runs.count() == 2

    order.upload(changed, changed="repeat", reason="Gasket renewed")
    order.upload(order.shells(A2=SOUND), changed="correction", reason="Mistyped")
    assert [(r.attempt, r.reason, bool(r.corrects), r.tested_on) for r in order.runs[2:]] == [
        (2, "Gasket renewed", False, lab.today),
        (1, "", False, lab.today),
        (1, "Mistyped", True, lab.days_ago(2)),
    ]


def test_a_correction_keeps_its_instruments_whatever_the_upload_names(order, lab):
    first = lab.instrument("first", "pressure")
    order.upload(order.shells(A1=LEAKING), order.conditions(pressure=first))
    task = order.upload(order.shells(A1=SOUND), changed="correction", reason="Mistyped")
    assert task.faults == []
    assert [run.uses.get(column="pressure").instrument for run in order.runs] == [first, first]


def test_voided_readings_do_not_come_back(order, lab):
    file = order.shells(A1=SOUND)
    order.upload(file)
    recording.void_run(order.runs.get(), lab.technician, "Another valve's")
    assert "no longer counts" in order.held(order.upload(file))["A-1"]
    assert verdicts(order) == []


def test_a_blank_workbook_and_another_file_are_refused_at_once(order):
    with pytest.raises(ValidationError, match="no readings"):
        order.start_upload(order.shells())
    with pytest.raises(InputError, match="not the batch's workbook"):
        order.start_upload(ContentFile(b"a,b\n1,2", "other.csv"))


def test_work_that_breaks_off_in_a_valve_is_taken_up_again_and_doubles_nothing(lab, monkeypatch):
    order, record = Order(lab, "A-1"), recording.record_run

    def breaking(*arguments):
        if order.runs.count() == 2:
            raise RuntimeError("A fault")
        return record(*arguments)

    with monkeypatch.context() as patch:
        patch.setattr(recording, "record_run", breaking)
        task = order.upload(order.examples())
    assert (task.state, task.stalled, order.runs.count()) == ("working", 1, 2)
    retry_failed(order.batch, lab.manager)
    assert order.finished(task).state == "done"
    entries = Entry.objects.count()
    Job.objects.update(state="queued")
    run_pending()
    assert Entry.objects.count() == entries
    assert sorted(order.runs.values_list("test", flat=True)) == sorted(order.conditions())


def test_a_technicians_reduction_goes_before_the_next_valve_of_a_batch(order, lab):
    order.start_upload(order.shells(A1=SOUND))
    single = unreduced(lab, lab.plan(), "shell")
    run_job(Job.objects.get(state="queued", queue="batches").pk)
    assert fresh(single).outcome == "pass"


def test_a_safety_valve_is_set_on_air_only_after_its_shell_passed_and_holds_up_no_other(lab, safety):
    declared = {"size": "25", "spring": "S2", "set_pressure": "10 bar"}
    order = Order(lab, "V1..V2", valve_type=safety.valve_type, declared=declared)
    book = order.blank()
    setting = sheet_for(book, "setting")
    for serial, leak_seen in (("V1", "yes"), ("V2", "no")):
        values = {"side": "inlet", "pressure [bar]": 60.5, "duration [min]": 3, "leak_seen": leak_seen}
        fill(book, "shell", serial, values | {"medium": "water"})
        for nth in range([cell.value for cell in setting["A"]].count(serial)):
            values = {"opening_pressure [bar]": 10.03, "medium": "air", "seal_number": "S-1"}
            fill(book, "setting", serial, values, nth)
    task = order.upload(saved(book), order.conditions(**safety.instruments))
    assert task.faults == []
    assert "only after it has passed its shell test" in order.held(task)["V1"]
    grid = grid_of(order.batch, lab.reviewer)
    assert [[row.serial, *(row.cells[key].state for key in grid.tests)] for row in grid.valves] == [
        ["V1", "fail", "open"],
        ["V2", "pass", "pass"],
    ]
