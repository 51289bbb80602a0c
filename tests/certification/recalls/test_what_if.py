import pytest

from certification.certificates.issuing import issue_all
from instruments.actions import change_instrument
from lims.standards.text import localised
from tests.cast import fresh, signed_off
from tests.certification.recalls.findings import declared, found, line, part, shell
from tests.lims.standards.iso4126.simulated import KD


def figures(comparison):
    return {each["subject"]: each for each in localised(comparison["figures"])}


@pytest.mark.parametrize(("shown", "effect"), [("6.06", "unchanged"), ("6.05", "changed")])
def test_a_gauge_that_reads_high_can_put_a_test_below_its_pressure(lab, shown, effect):
    run = shell(lab, shown)
    stored = run.result.record
    finding = found(lab, 1.01)
    assert line(lab, finding, run).effect == effect
    [comparison] = part(lab, finding, run).comparisons
    pressure = figures(comparison)["Test pressure"]
    assert pressure["old"]["value"] == pytest.approx(10 * float(shown))
    assert pressure["new"]["value"] == pytest.approx(10 * float(shown) / 1.01)
    assert pressure["new"]["limit"] == "≥ 60 bar"
    assert fresh(run).result.record == stored


def test_points_in_a_later_unit_are_converted(lab):
    run = shell(lab, "6.05")
    gauge = change_instrument(
        lab.instruments["pressure"], lab.manager, unit="MPa", range_low=0, range_high=100
    )
    assert line(lab, found(lab, 1.01, gauge), run).effect == "changed"


def test_without_points_nothing_is_known(lab):
    run = shell(lab)
    finding = declared(lab)
    [comparison] = part(lab, finding, run).comparisons
    assert (line(lab, finding, run).effect, comparison["new_verdict"]) == ("unknown", None)
    assert "no as-found points" in comparison["doubts"][0]


def test_a_reading_outside_the_points_clears_nothing(lab):
    run = shell(lab)
    finding = found(lab, up_to=4000)
    assert line(lab, finding, run).effect == "unknown"
    assert "outside the as-found points" in part(lab, finding, run).comparisons[0]["doubts"][0]


def test_a_run_entered_on_the_day_of_the_adjustment_may_have_come_before_or_after(lab):
    finding = found(lab)
    run = shell(lab, "6.03", days_ago=0)
    assert (line(lab, finding, run).effect, line(lab, finding, run).is_held) == ("unknown", True)


def test_a_run_that_is_fed_by_a_suspect_one_is_worked_out_too(lab, flow):
    campaign, meter = flow.plan(), lab.instruments["flow"]
    source = flow.run(campaign, "kv")
    lab.instruments["flow"] = lab.instrument("FT-2", "flow")
    dependant = flow.run(campaign, "fl-100")
    finding = found(lab, 1.02, meter)
    assert [each.run for each in part(lab, finding, source).lines] == [source]
    comparison = next(each for each in part(lab, finding, source).comparisons if each["run"] == dependant.pk)
    fl = dependant.result.record["values"]["fl"]
    # Kv was 2 % too high, and FL is inversely proportional to it.
    assert figures(comparison)[fl["label"]["en"]]["new"]["value"] == pytest.approx(
        fl["value"] * 1.02, rel=1e-4
    )
    assert comparison["causes"] == [source.pk]
    sheet = next(each for each in part(lab, finding, source).comparisons if each["run"] is None)
    moved = [cell.split(" → ") for row in localised(sheet["table"])["rows"] for cell in row if "→" in cell]
    assert any(float(old) / float(new) == pytest.approx(1.02, abs=0.003) for old, new in moved)


def test_a_meter_reaches_kdr_and_the_papers_of_production_valves(lab, safety, quick_print):
    certificate = safety.issued()["type-certificate"]
    of_valve = safety.issued(safety.plan_factory_test())
    waiting = signed_off(lab, safety.tested(safety.plan_factory_test()))
    finding = found(lab, 1.03, safety.instruments["w"])
    reached = part(lab, finding, certificate.campaign.runs.first())

    combined = next(each for each in reached.comparisons if each["run"] is None and each["figures"])
    kd, kdr = (each["new"]["value"] for each in combined["figures"][:2])
    assert kd == pytest.approx(KD / 1.03, rel=5e-3)
    assert 0 <= 0.9 * kd - kdr < 0.001
    assert combined["changes"]
    assert {certificate, of_valve["conformity"], of_valve["nameplate"]} <= set(reached.documents)
    assert of_valve["test-report"] not in reached.documents

    [report], held = issue_all(waiting, lab.manager)
    assert report.kind == "test-report"
    assert f"rest on {certificate}" in held[0]


def test_a_run_that_passes_alone_can_change_the_campaigns_verdict(lab, safety):
    meter = safety.instrument("FT-X", "flow", 100_000, "kg/h")
    campaign = safety.tested(leave=["flow-50-12"])
    safety.instruments["w"] = meter
    campaign.instruments.add(meter)
    run = safety.run(campaign, "flow-50-12")
    # One Kd of six falls by 9 %, to 7.7 % below their mean, where 5 % is allowed.
    finding = found(lab, 1.1, meter)
    changed = [each["run"] for each in part(lab, finding, run).comparisons if each["changes"]]
    assert (changed, line(lab, finding, run).effect) == ([None], "changed")
