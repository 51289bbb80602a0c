import pytest
from django.db import connection

from lims.audit import trail


@pytest.mark.skipif(connection.vendor != "sqlite", reason="PostgreSQL gathers its own")
def test_a_history_is_found_by_its_record_and_not_among_all_of_a_laboratory(lab):
    plan = trail.history(lab.valve_type, lab.manager).explain()
    assert "(record=?)" in plan
    assert "(laboratory_id=?)" not in plan
