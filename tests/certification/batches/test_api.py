from certification.campaigns.models import Run
from lims.jobs.runner import run_pending
from tests.api.bench import Bench, answered
from tests.cast import PASSWORD, hold
from tests.certification.batches.order import SOUND, Order

GAUGES = {"pressure": "pressure", "duration": "time"}


def readings(lab, **details):
    return {
        "serial": "a-1",
        "test": "shell",
        "tested_on": lab.today,
        "instruments": GAUGES,
        **hold(),
        **details,
    }


def test_a_retry_gives_back_its_run_with_a_key_or_without(order, lab):
    bench, url = Bench(lab.technician), f"batches/{order.batch.pk}/readings/"
    first = bench.add(url, **readings(lab))["id"]
    run_pending()
    assert bench.add(url, **readings(lab))["id"] == first
    assert answered(bench.send("POST", url, readings(lab), key="k"), 201)["id"] == first
    assert "reason" in answered(bench.send("POST", url, readings(lab, **hold("6.1"))), 400)["fields"]
    repeats = {bench.add(url, **readings(lab, reason="Once more"))["id"] for _ in range(2)}
    assert (len(repeats), Run.objects.count()) == (1, 2)


def test_an_unknown_serial_or_test_is_named(order, lab):
    bench, url = Bench(lab.technician), f"batches/{order.batch.pk}/readings/"
    lab.plan(lab.receive("B-1"))
    assert "serial" in answered(bench.send("POST", url, readings(lab, serial="B-1")), 400)["fields"]
    assert "shell" in answered(bench.send("POST", url, readings(lab, test="hull")), 400)["fields"]["test"][0]


def test_a_batch_goes_from_its_workbook_to_its_archive(lab, quick_print):
    order = Order(lab, "A-1..A-2").only_shell()
    url = f"batches/{order.batch.pk}/"

    def ran(person, step, **body):
        bench = Bench(person)
        task = answered(bench.send("POST", f"{url}{step}/", body), 202)
        run_pending()
        return bench.read(f"batch-tasks/{task['id']}/")

    file, tests = order.shells(A1=SOUND), {"shell": {"tested_on": str(lab.today), "instruments": GAUGES}}
    assert "Name the day" in ran(lab.technician, "upload", file=file, tests={})["faults"][0]["message"]
    file.seek(0)
    assert ran(lab.technician, "upload", file=file, tests=tests)["runs_recorded"] == 1
    assert [each["serial"] for each in ran(lab.technician, "submit-results")["held_valves"]] == ["A-2"]
    grid = Bench(lab.reviewer).read(f"{url}grid/")
    assert {row["serial"]: row["verdict"] for row in grid["valves"]} == {"A-1": "pass", "A-2": "open"}
    stale = Bench(lab.reviewer).send("POST", f"{url}approve-review/", {"seen": "0", "password": PASSWORD})
    assert stale.status_code == 409
    ran(lab.reviewer, "approve-review", seen=grid["seen"], password=PASSWORD)
    ran(lab.manager, "issue")
    maker = Bench(lab.maker)
    assert [valve["stage"] for valve in maker.read(f"{url}progress/")["valves"]] == ["issued", "testing"]
    assert maker.fetch(f"{url}archive/").startswith(b"PK")
