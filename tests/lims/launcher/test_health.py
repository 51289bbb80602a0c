from django.db import OperationalError, connection


def test_anyone_may_ask_whether_it_is_ready(client, db):
    response = client.get("/healthz")
    assert (response.status_code, response.json()) == (200, {"status": "ok"})


def test_it_is_not_ready_without_its_database(client, db):
    def unavailable(*query):
        raise OperationalError("unable to open database file")

    with connection.execute_wrapper(unavailable):
        assert client.get("/healthz").status_code == 503
