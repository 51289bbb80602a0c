from certification.campaigns.models import Result
from certification.campaigns.planning import change_plan
from certification.campaigns.reducing import reduce_run
from lims.audit.models import Entry
from tests.cast import fresh


def test_a_job_that_runs_twice_leaves_one_result_and_one_entry(lab):
    reduce_run(lab.run(lab.plan(), "shell").reduction.job)
    assert Result.objects.count() == Entry.objects.filter(action="reduced").count() == 1


def test_a_change_that_moves_no_limit_asks_for_no_new_result(lab):
    run = lab.run(lab.plan(), "shell")
    change_plan(run.campaign, lab.technician, place="Hall 2", reason="Moved")
    assert fresh(run).reductions.count() == 1
