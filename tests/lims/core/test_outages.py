import pytest
from django.db import OperationalError, ProgrammingError, connection

from tests.api.bench import Bench


def failing_with(error):
    def fail(*query):
        raise error("secret detail")

    return connection.execute_wrapper(fail)


@pytest.mark.parametrize(("error", "status"), [(OperationalError, 503), (ProgrammingError, 500)])
def test_only_an_outage_asks_pages_and_benches_to_try_again(lab, browse, error, status):
    browser, bench = browse(lab.technician), Bench(lab.technician)
    browser.raise_request_exception = bench.raise_request_exception = False
    with failing_with(error):
        answers = [browser.get("/"), bench.send("GET", "specimens/")]
    for answer in answers:
        assert (answer.status_code, "Retry-After" in answer) == (status, status == 503)
        assert "secret detail" not in answer.text
    assert ("Something went wrong" in answers[0].text) == (status == 500)
