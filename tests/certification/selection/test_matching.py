import pytest
from pytest import approx

from certification.campaigns.planning import add_item
from certification.certificates.issuing import withdraw_document
from certification.certificates.models import Document, Rendition
from certification.selection.matching import matches
from lims.jobs.models import Job
from lims.specimens.valve_types import add_valve_type, change_valve_type
from tests.api.bench import Bench
from tests.cast import DECLARED
from tests.certification.selection.samples import RELIEF, order, posted, sheet_of
from tests.lims.standards.sizing.ranges import scope_of
from tests.safety import SMALL_RANGE

pytestmark = pytest.mark.usefixtures("quick_print")


def bases(person):
    [match] = matches(order(), person)
    return match.fit.kv.basis, match.fit.factor.basis


def test_only_the_types_that_the_user_may_see_are_listed_and_those_that_cover_come_first(lab, rival):
    lab.add_type("CV-25", rated_kv="10")
    found = Bench(lab.maker).read(f"order-sheets/{sheet_of(lab.maker).pk}/valves/")["results"]
    assert [(each["model"], each["covers"]) for each in found] == [("CV-80", True), ("CV-25", False)]
    assert found[0]["kv"] == {"basis": "declared", "document": ""}
    assert matches(order(), lab.other_maker) == []


def test_figures_are_measured_only_while_a_valid_certificate_states_them(lab):
    campaign = add_item(lab.plan(kind="type").items.get(key="fl"), lab.technician)
    documents = lab.issued(campaign)
    [match] = matches(order(), lab.maker)
    assert bases(lab.maker) == ("measured", "measured-at-one-travel")
    assert match.fit.kv.document == documents["type-certificate"].number
    measured = campaign.runs.get(test="flow").result.record["values"]["kv"]["value"]
    assert match.fit.kv.at(100) == measured != 63

    change_valve_type(lab.valve_type, lab.technician, declared=DECLARED | {"rated_kv": "100"})
    assert bases(lab.maker) == ("declared", "declared")
    change_valve_type(lab.valve_type, lab.technician, declared=DECLARED)
    withdraw_document(documents["test-report"], lab.manager, "Wrong meter")
    assert bases(lab.maker) == ("declared", "declared")


def test_results_that_are_not_issued_are_not_used(lab):
    lab.approved(lab.plan(kind="type"))
    assert bases(lab.manager) == ("declared", "declared")


def test_a_valve_that_failed_gives_no_measured_figure(lab):
    assert list(lab.issued(lab.plan(kind="type"), leakage="leakage-fails.csv")) == ["test-report"]
    assert bases(lab.manager) == ("declared", "declared")


def certified_range(lab):
    """A type certificate that states a scope, without the many runs behind one."""
    printed = lab.issued(lab.only("shell"))["test-report"]
    valve_type = add_valve_type(
        lab.maker, laboratory=lab.organisation, kind="safety", model="SV", declared=SMALL_RANGE
    )
    type(printed.campaign).objects.filter(pk=printed.campaign_id).update(valve_type=valve_type)
    scope = scope_of(valve_type.valve_kind.read_valve(SMALL_RANGE))
    job = Job.objects.get(pk=printed.job_id)
    job.pk = None
    job.save()
    Rendition.objects.create(job=job, file=printed.pdf)
    details = {"campaign": printed.campaign, "job": job, "by": lab.manager, "issued_on": lab.today}
    return Document.objects.create(
        kind="type-certificate", number="T-1", content={"scope": scope.as_record()}, **details
    )


def test_certified_sizes_are_listed_for_a_relief_flow_until_withdrawn(lab, browse):
    certificate = certified_range(lab)
    duty = RELIEF | {"medium": "air", "t1": "20 °C", "w": "5 t/h"}

    def sizes(person):
        return Bench(person).act("relief-sizes/", duty=duty)["results"]

    large, small = sizes(lab.maker)
    assert (large["size"], large["obstacle"], small["size"]) == (50, None, 25)
    # p·C·√(M/T) with C = 2.70, through 46 mm at Kdr 0.7
    assert large["capacity"] == approx(0.7 * 1661.9 * 12.013 * 2.704 * (28.96 / 293.15) ** 0.5, rel=5e-3)
    page = browse(lab.maker).post("/sizing/relief/", posted("duty", duty)).text
    assert "T-1" in page
    assert "It carries only" in page
    assert sizes(lab.other_maker) == []
    withdraw_document(certificate, lab.manager, "Wrong coefficient")
    assert sizes(lab.maker) == []
