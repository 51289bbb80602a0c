from django.db import connection
from django.test.utils import CaptureQueriesContext

from certification.batches.grid import grid_of
from certification.worklist.waiting import waiting_for
from tests.cast import hold
from tests.certification.batches.order import LEAKING, SOUND, Order


def test_exceptions_come_first_and_a_pass_does_not_hide_an_earlier_failure(lab):
    order = Order(lab, "A-1..A-4")
    order.upload(order.shells(A1=SOUND, A2=LEAKING, A4=LEAKING))
    lab.run(order.campaign("A-2"), "shell", reason="Gasket renewed", **hold())
    units, row = {"dp": "kPa", "t1": "°C", "leakage": "L/h"}, {"dp": "400", "t1": "20", "leakage": "1"}
    lab.run(order.campaign("A-3"), "leakage", units=units, rows=[row])

    def shown():
        return {row.serial: row for row in grid_of(order.batch, lab.reviewer).valves}

    rows = shown()
    assert [(serial, row.is_exception) for serial, row in rows.items()] == [
        ("A-4", True),
        ("A-3", True),
        ("A-2", True),
        ("A-1", False),
    ]
    assert (rows["A-2"].cells["shell"].state, rows["A-2"].cells["shell"].flags) == (
        "pass",
        ["repeated", "failed-before"],
    )
    assert rows["A-3"].cells["leakage"].flags == ["unexplained"]
    order.step("justify", lab.technician, item="leakage", reason="The pump overshot")
    assert shown()["A-3"].cells["leakage"].flags == ["deviation"]


def test_the_page_takes_the_same_queries_for_any_number_of_valves(lab, browse):
    small, large, client = Order(lab, "A-1"), Order(lab, "A-2..A-5"), browse(lab.technician)
    small.upload(small.shells(A1=SOUND))
    large.upload(large.shells(A2=SOUND, A3=LEAKING, A4=SOUND))
    counts = []
    for order in (small, large):
        with CaptureQueriesContext(connection) as queries:
            assert client.get(order.batch.get_absolute_url()).status_code == 200
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_a_worklist_has_one_line_for_a_batch(order, lab):
    single = lab.plan()
    [to_test] = waiting_for(lab.technician)
    assert [line.name for line in to_test.lines] == [order.batch.number, single.number]
    assert to_test.lines[0].detail.endswith("3 of 3 valves")
    assert [len(group.lines) for group in waiting_for(lab.maker)] == [2]
