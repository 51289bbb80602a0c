import pytest
from pytest import approx

from certification.campaigns.planned_tests import planned_tests
from certification.campaigns.planning import add_item
from certification.certificates.amending import withdraw_document
from certification.certificates.issuing import issue_all
from certification.selection.matching import matches
from certification.selection.measured import measurements
from lims.jobs.runner import run_pending
from lims.specimens.valve_types import change_valve_type
from tests.api.bench import Bench
from tests.cast import DECLARED, signed_off
from tests.certification.selection.samples import RELIEF, order, posted, sheet_of
from tests.flow import FlowBench
from tests.lims.standards.iso4126.simulated import KD

pytestmark = pytest.mark.usefixtures("quick_print")


def bases(person):
    [match] = matches(order(), person)
    return match.fit.kv.basis, match.fit.factor.basis


def test_only_the_types_that_the_user_may_see_are_listed_and_those_that_cover_come_first(lab, rival):
    lab.add_type("CV-25", rated_kv="10")
    found = Bench(lab.maker).read(f"order-sheets/{sheet_of(lab.maker).pk}/valves/")["results"]
    assert [(each["model"], each["covers"]) for each in found] == [("CV-80", True), ("CV-25", False)]
    assert found[0]["kv"] == {"basis": "declared", "certificate_number": ""}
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


def test_an_iec_data_sheet_gives_kv_and_fl_by_travel(lab):
    bench = FlowBench(lab)
    campaign = bench.plan()
    runs = {each.method.name: bench.run(campaign, test) for test, each in planned_tests(campaign).items()}
    [report], _held = issue_all(signed_off(lab, campaign), lab.manager)
    assert measurements(lab.manager, [bench.valve_type]) == {}  # it is not printed yet
    run_pending()
    found = measurements(lab.maker, [bench.valve_type])[bench.valve_type.pk]
    for name, method in (("kv", "iec60534-2-3.c-liquid"), ("fl", "iec60534-2-3.fl")):
        tested = [(point["travel"], point[name]) for point in runs[method].result.record["points"]]
        assert (found[name].points, found[name].document) == (tested, report.number)


def test_certified_sizes_are_listed_for_a_relief_flow_until_withdrawn(lab, safety, browse):
    duty = RELIEF | {"medium": "air", "t1": "20 °C", "w": "5 t/h"}

    def sizes(person):
        return Bench(person).act("relief-sizes/", duty=duty)["results"]

    assert sizes(lab.maker) == []  # declared, but not certified
    certificate = safety.issued()["type-certificate"]
    large, small = sizes(lab.maker)
    assert (large["size"], large["obstacle"], small["size"]) == (50, None, 25)
    # Kdr·A·p·C·√(M/T), through 46 mm
    assert large["capacity"] == approx(0.9 * KD * 1661.9 * 12.013 * 2.704 * (28.96 / 293.15) ** 0.5, rel=0.01)
    page = browse(lab.maker).post("/sizing/relief/", posted("duty", duty)).text
    assert certificate.number in page
    assert "It carries only" in page
    assert sizes(lab.other_maker) == []
    withdraw_document(certificate, lab.manager, "Wrong coefficient")
    assert sizes(lab.maker) == []
