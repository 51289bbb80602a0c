"""Each role's day in Chromium, from an empty installation with its real worker."""

import io
import re
import zipfile
from xml.etree import ElementTree

import ezdxf
import openpyxl
import pytest
from playwright.sync_api import expect

from tests import flow
from tests.browser import control_valves, safety_valves
from tests.browser.control_valves import declare_control_valve, run_remaining_tests, set_up_bench
from tests.browser.steps import (
    NEXT,
    approve,
    cells,
    declare,
    fetch,
    fill_receipt,
    issue,
    paste_table,
    receive,
    review_and_issue,
    upload,
    words_of,
)

pytestmark = pytest.mark.browser
CAMPAIGN = re.compile("^EVL-C-")


def test_the_owner_has_nothing_left_to_set_up(lab):
    lab.manager.start()
    assert "To finish setting up" not in lab.manager.main.inner_text()
    lab.manager.find("FT-11")
    lab.manager.sees("100 … 1000000 kg/h")


def test_a_script_that_breaks_the_policy_would_fail_these_tests(lab):
    visitor = lab.visitor()
    visitor.start()
    with visitor.page.expect_console_message():
        visitor.page.evaluate(
            "document.body.setAttribute('onclick', 'document.title = 1'); document.body.click()"
        )
    assert "Content Security Policy" in lab.faults.pop()


def test_a_control_valve_goes_from_receipt_through_a_type_test_to_its_manufacturer(lab):
    technician, certifier, maker = lab.technician, lab.certifier, lab.maker
    declare_control_valve(maker, "EV-80G")
    receive(technician, "EV-80G", "EV-1001")
    control_valves.supply_papers(maker, "EV-80G", "EV-1001")
    technician.follow("Plan a campaign")
    technician.fill(kind="type", body="Example Assurance")
    technician.fill("options", reason="new-product")
    technician.press("Make the plan")
    technician.press("Send to the body")
    approve(certifier, "Plans to approve", "EV-1001")

    technician.take_up("Campaigns to test", "EV-1001")
    type_the_dead_band(technician)
    paste_a_leakage_with_a_slip(technician)
    upload_the_flow_workbook(technician)
    run_remaining_tests(technician)
    technician.press("Send for review")
    approve(lab.reviewer, "Results to review", "EV-1001")

    certifier.take_up("Results to approve", "EV-1001")
    certifier.fill(reason="Attach the bench's own record of the flow test.")
    certifier.press("Return")
    technician.take_up("Campaigns to test", "EV-1001")
    technician.sees("Returned by Chen Bo: Attach the bench's own record")
    technician.follow("R3")
    technician.follow("Attach a file")
    technician.fill(file=flow.EXAMPLES / "gb10869" / "flow.csv")
    technician.press("Save")
    technician.follow(CAMPAIGN)
    technician.press("Send for review")
    approve(lab.reviewer, "Results to review", "EV-1001")
    approve(certifier, "Results to approve", "EV-1001")

    maker.find("EV-1001")
    maker.sees("None has been issued yet.")
    issue(lab.manager, "EV-1001")
    maker.find("EV-1001")
    certificate = fetch(maker, "Certificate of conformity")
    delivered = zipfile.ZipFile(io.BytesIO(maker.download(maker.link("Delivery set (ZIP)"))))
    assert certificate in map(delivered.read, delivered.namelist())
    assert "EV-1001" in words_of(fetch(maker, "Type-test certificate"))
    check_in_public(lab.visitor(), certificate, "EV-1001")

    lab.other_maker.find("EV-1001")
    lab.other_maker.sees("Nothing")
    pdf = maker.link(re.compile("^Download ")).get_attribute("href")
    assert [lab.other_maker.page.goto(url).status for url in (maker.page.url, pdf)] == [404, 404]


def type_the_dead_band(technician):
    technician.follow("Enter readings", technician.row("Dead band"))
    technician.holds("cell.signal", "25")
    expect(technician.field("cell.signal_up").first).to_be_focused()
    technician.type_rows([["25.2", "24.8"], ["50.3", "49.8"], ["75.2", "74.8"]])
    technician.holds("instruments.signal_down", re.compile(r"\d"))  # the only one that can read them
    with technician.moving_on():
        technician.page.keyboard.press("Control+Enter")
    loads = len(technician.loads)
    technician.sees("Pass", technician.main.locator("h1"))
    assert len(technician.loads) == loads  # the worker's result came by itself
    technician.follow(CAMPAIGN)


def paste_a_leakage_with_a_slip(technician):
    technician.follow("Enter readings", technician.row("leakage"))
    set_up_bench(technician, "leakage")
    technician.fill("parameters", at_inlet="yes", load_as_specified="yes", steadied="yes")
    readings = [
        [dp, t1, "", volume, minutes] for dp, t1, volume, minutes in cells("gb10869", "leakage.csv")[1:]
    ]
    conditions = technician.main.locator("#conditions")
    technician.paste("cell.dp", [["150", *row[1:]] for row in readings])
    technician.sees("Put right while the valve is on the rig", conditions)
    technician.paste("cell.dp", readings)
    technician.sees("Test conditions met so far", conditions)

    technician.field("cell.volume").nth(1).fill("2o7")
    technician.press("Save the run", refused=True)
    technician.sees("2o7", technician.main.get_by_role("alert").first)
    technician.holds("cell.volume", "215", 2)
    technician.holds("parameters.steadied", "yes")
    technician.main.locator("[aria-invalid=true]").fill("207")
    technician.press("Save the run")
    technician.sees("Pass", technician.main.locator("h1"))
    technician.follow(CAMPAIGN)


def upload_the_flow_workbook(technician):
    technician.follow("Enter readings", technician.row("characteristic"))
    upload(technician, "gb10869", "flow-bench.xlsx")
    technician.sees("33 rows")
    technician.fill("instruments", p1="PT-01", p2="PT-02", q="FT-01")
    technician.press(NEXT)
    technician.sees("Pass", technician.main.locator("#saved"))
    technician.holds("file", "")  # the next test must not inherit it


def check_in_public(visitor, pdf, serial):
    [address] = set(re.findall(r"http://\S+/v/\w{22}", words_of(pdf)))
    visitor.page.goto(address)
    visitor.sees("Valid", visitor.main.locator("h1"))
    visitor.sees(serial)
    with visitor.moving_on():
        visitor.fill(file={"name": "certificate.pdf", "mimeType": "application/pdf", "buffer": pdf})
    visitor.sees("Your file is this document, unchanged.")


def test_a_factory_valve_of_a_known_type_takes_ten_page_loads_at_most(lab):
    technician, people = lab.technician, (lab.technician, lab.reviewer, lab.manager)
    declare_control_valve(lab.maker, "EV-80C")
    receive(technician, "EV-80C", "EV-2001")
    technician.follow("Plan a campaign")
    technician.press("Make the plan")
    technician.follow("Enter readings")
    technician.fill(ambient="21 °C, 55 % RH")
    first_time = run_remaining_tests(technician)

    for person in people:
        person.loads.clear()
    fill_receipt(technician, "EV-80C", "EV-2002")
    technician.press(re.compile("^Receive and test like "))
    technician.holds("ambient", "21 °C, 55 % RH")
    assert run_remaining_tests(technician, as_last_time=True) == first_time
    review_and_issue(lab, "EV-2002")
    lab.manager.sees("Valid", lab.manager.row("Certificate of conformity"))

    loads = [url for person in people for url in person.loads]
    assert len(first_time) > 5
    assert len(loads) <= 10, loads  # with each person's worklist


def test_a_range_of_safety_valves_is_certified_and_a_production_valve_gets_its_nameplate(lab):
    technician, maker = lab.technician, lab.maker
    safety_valves.declare_range(maker, "SV-A")
    for size in ("25", "50"):
        receive(technician, "SV-A", f"SV-A-{size}", size=size)
    plan_the_matrix(technician)
    approve(lab.certifier, "Plans to approve", "SV-A-25")
    run_the_cells(lab)
    technician.press("Send for review")
    approve(lab.reviewer, "Results to review", "SV-A-25")
    approve(lab.certifier, "Results to approve", "SV-A-25")
    issue(lab.manager, "SV-A-25")
    maker.start()
    maker.sees("Capacity certificate")
    maker.go("Documents")
    assert re.search(r"0\.7(79|80)", words_of(fetch(maker, "Capacity certificate")))  # the simulated Kd

    receive(technician, "SV-A", "SV-A-2001", size="25", spring="S2", set_pressure="10")
    technician.follow("Plan a campaign")
    technician.press("Make the plan")
    technician.follow("Enter readings")
    paste_table(technician, cells("iso4126", "shell.csv"))
    technician.fill("instruments", pressure="PG-01")
    technician.fill("parameters", medium="water")
    technician.press(NEXT)
    technician.sees("Pass", technician.main.locator("#saved"))
    technician.type_rows(cells("iso4126", "setting.csv")[1:])
    technician.fill("instruments", opening_pressure="SG-21")
    technician.fill("parameters", medium="air", seal_number="D-40817")
    with technician.moving_on():
        technician.page.keyboard.press("Control+Shift+Enter")
    review_and_issue(lab, "SV-A-2001")
    fetch_the_nameplate(maker, "SV-A-2001")


def plan_the_matrix(technician):
    technician.follow("Plan a campaign")
    technician.tick("SV-A-25")
    technician.fill(kind="type", body="Example Assurance", rig="Air rig")
    technician.fill("options", fluid="air", fluid_source="Dried air from a receiver, at up to 60 bar")
    expect(technician.field("options.molar_mass")).to_be_hidden()
    assert not technician.field("rig_reason").count()
    technician.tick(*set(safety_valves.TAGS.values()))
    technician.press("Make the plan")

    technician.follow("Change the plan")
    last = technician.main.locator('tr:has([name="options.flow.cell.size"][value="50"])').last.locator(
        "input"
    )
    dropped = [cell.input_value() for cell in last.all()]
    for cell in last.all():
        cell.clear()
    technician.press("Save")
    technician.sees("DN 50", technician.main.locator(".blockers"))
    expect(technician.button("Send to the body")).to_be_disabled()
    technician.follow("Change the plan")
    technician.field("options.flow.cell.size").last.click()
    technician.type_rows([dropped])
    technician.press("Save")
    technician.press("Send to the body")


def run_the_cells(lab):
    """One of each kind on the page, and the others as a bench would post them."""
    technician, campaign = lab.technician, lab.technician.page.url.split("/")[-2]
    tests = lab.api(technician, f"campaigns/{campaign}/tests/")["tests"]
    by_hand = {test["method"]: test for test in tests}.values()
    for test in tests:
        if test not in by_hand:
            safety_valves.post_cell(lab, campaign, test)
    technician.take_up("Campaigns to test", "SV-A-25")
    with technician.moving_on():
        technician.main.locator(".chart").get_by_role("link", name="Enter").first.click()
    for _ in by_hand:
        [test] = [each for each in by_hand if each["test"] == control_valves.open_test(technician)]
        table, conditions = safety_valves.simulated(test)
        paste_table(technician, table)
        technician.fill("parameters", **conditions)
        technician.press(NEXT)


def fetch_the_nameplate(maker, serial):
    maker.find(serial)
    assert serial in words_of(fetch(maker, "Nameplate"))
    with maker.moving_on():
        maker.row("Nameplate").get_by_role("link").first.click()
    files = {}
    for kind in ("svg-text", "dxf-text"):
        maker.fill(**{"as": kind})
        files[kind] = maker.download(maker.button("Download")).decode()
    assert serial in "".join(ElementTree.fromstring(files["svg-text"]).itertext())
    lettering = ezdxf.read(io.StringIO(files["dxf-text"], newline=None)).modelspace().query("TEXT")
    assert any(serial in each.dxf.text for each in lettering)


def test_a_flow_test_ends_in_a_data_sheet(lab):
    technician = lab.technician
    declare(lab.maker, "EV-50P", flow.DECLARED | {"pn": "40", "fl": "0.9", "rated_travel": "40"})
    lab.maker.press("Add")
    receive(technician, "EV-50P", "EV-5001")
    technician.follow("Plan a campaign")
    technician.follow(re.compile("^IEC 60534-2-3"))
    technician.fill(rig="Water loop")
    technician.fill("options", travels="5 10 20 30 40 50 60 70 80 90 100", fl_by="short")
    technician.press("Make the plan")
    technician.follow("Enter readings")
    for test in ("kv", "fl-100"):
        upload(technician, "iec60534-2-3", f"{test}.csv")
        technician.fill("instruments", p1="PT-03", dp="PDT-01", q="FT-01")
        technician.fill("parameters", flow_direction="to-open", fluid="Fresh water, filtered")
        technician.press(NEXT)
    review_and_issue(lab, "EV-5001")

    workbook = openpyxl.load_workbook(io.BytesIO(technician.download(technician.link("XLSX"))))
    rows = [row for sheet in workbook for row in sheet.iter_rows(values_only=True) if 100 in row]
    for simulated in (41.2, 0.88):  # Kv and FL at rated travel
        assert any(pytest.approx(simulated, rel=0.01) in row for row in rows)
    lab.maker.find("EV-5001")
    assert "data sheet" in words_of(fetch(lab.maker, "Test report")).lower()
