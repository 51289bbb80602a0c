from certification.approvals import actions
from certification.campaigns import recording
from instruments.rigs.actions import add_rig
from lims.jobs.runner import run_pending
from tests.api.bench import Bench
from tests.cast import hold, signed
from tests.flow import SECTION


def digest(person, campaign):
    sections = Bench(person).read(f"campaigns/{campaign.pk}/digest/")["sections"]
    return {each["key"]: each["remarks"] for each in sections}


def reasons(remarks):
    return [each["reason"] for each in remarks]


def test_the_reviewer_sees_above_the_decision_all_that_was_out_of_the_ordinary(lab, browse):
    campaign = lab.only("shell", "leakage")
    lab.run(campaign, "leakage", "leakage-fails.csv")
    units, row = {"dp": "kPa", "t1": "°C", "leakage": "L/h"}, {"dp": "400", "t1": "20", "leakage": "1"}
    repeat = lab.run(campaign, "leakage", units=units, rows=[row], reason="Seat lapped")
    recording.justify_deviation(repeat, lab.technician, "The pump overshot")
    recording.void_run(lab.run(campaign, "shell"), lab.technician, "Wrong valve")
    mistyped = lab.run(campaign, "shell", **hold("6.5"))
    recording.correct_run(
        mistyped, lab.technician, lab.entry(campaign, "shell", reason="Slip", **hold("6.6"))
    )
    run_pending()
    actions.submit_results(campaign, lab.technician)

    found = digest(lab.reviewer, campaign)
    assert reasons(found["deviations"]) == ["The pump overshot"]
    assert set(reasons(found["waivers"])) == {"Not ordered"}
    assert [(r["text"], r["reason"]) for r in found["repeats"]] == [
        ("Repeats R1. It had failed.", "Seat lapped")
    ]
    assert found["corrections"][0]["changes"] == {"row 1, pressure": ["6.5", "6.6"]}
    assert reasons(found["voided"]) == ["Wrong valve"]
    assert "changes" not in found
    page = browse(lab.reviewer).get(campaign.get_absolute_url()).text
    assert page.index("The pump overshot") < page.index('name="password"')


def test_an_agreed_limit_and_a_result_near_it_are_told(lab):
    error = lab.run(lab.only("dead-band"), "dead-band").result.record["checks"][0]
    agreed = {"dead_band_limit": f"{error['value'] * 1.0001} %"}
    campaign = lab.only("dead-band", agreed=agreed, agreement="Order 7")
    lab.run(campaign, "dead-band")
    found = digest(lab.reviewer, campaign)
    assert reasons(found["agreed"]) == ["Order 7"]
    assert [each["run"] for each in found["near_limit"]] == [campaign.runs.get().pk]


def test_a_rigs_deviation_is_told_with_the_plan(lab, flow):
    short = add_rig(
        lab.manager, name="Short", description="Closed", section=SECTION | {"upstream_length": "300 mm"}
    )
    [remark] = digest(lab.reviewer, flow.plan(rig=short, rig_reason="The hall is short"))["deviations"]
    assert (remark["text"][:4], remark["reason"]) == ("Rig:", "The hall is short")


def test_the_body_sees_all_that_changed_since_it_last_read_the_results(lab):
    campaign = actions.submit_results(lab.tested(lab.only("shell", kind="type")), lab.technician)
    actions.return_results(actions.approve_review(campaign, signed(lab.reviewer)), lab.certifier, "Again")
    lab.run(campaign, "shell", reason="First change")
    actions.return_review(actions.submit_results(campaign, lab.technician), lab.reviewer, "Once more")
    lab.run(campaign, "shell", reason="Second change")
    actions.submit_results(campaign, lab.technician)
    assert reasons(digest(lab.reviewer, campaign)["changes"]) == ["Once more", "Second change"]
    actions.approve_review(campaign, signed(lab.reviewer))
    told = [reason for reason in reasons(digest(lab.certifier, campaign)["changes"]) if reason]
    assert told == ["Again", "First change", "Once more", "Second change"]
