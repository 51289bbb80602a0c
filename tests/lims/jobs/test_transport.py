from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

from kombu import Connection, Queue

from lims.jobs.transport import Transport


def connect(folder):
    return Connection("localhost", transport=Transport, transport_options={"folder": str(folder)})


def publish(folder, queue, *bodies):
    with connect(folder) as connection:
        for body in bodies:
            connection.Producer().publish(body, routing_key=queue)


def take_all(folder, *queues):
    taken = []
    with connect(folder) as connection:
        callbacks = [lambda body, message: taken.append(body)]
        consumer = connection.Consumer([Queue(name) for name in queues], callbacks=callbacks, no_ack=True)
        with consumer, suppress(TimeoutError):
            while True:
                connection.drain_events(timeout=0)
    return taken


def test_the_first_queue_is_emptied_before_the_second_each_in_order(tmp_path):
    publish(tmp_path, "slow", 1, 2)
    publish(tmp_path, "quick", 3, 4)
    assert take_all(tmp_path, "quick", "slow") == [3, 4, 1, 2]


def test_a_message_that_is_taken_leaves_no_file(tmp_path):
    publish(tmp_path, "work", 1)
    assert take_all(tmp_path, "work") == [1]
    assert list((tmp_path / "work").iterdir()) == []


def test_competing_workers_take_each_message_once(tmp_path):
    publish(tmp_path, "work", *range(100))
    with ThreadPoolExecutor(4) as pool:
        shares = pool.map(lambda _: take_all(tmp_path, "work"), range(4))
    assert sorted(body for share in shares for body in share) == list(range(100))


def test_a_message_emptied_by_a_power_cut_is_dropped(tmp_path):
    publish(tmp_path, "work", 1, 2)
    min((tmp_path / "work").iterdir()).write_bytes(b"")
    assert take_all(tmp_path, "work") == [2]
    assert list((tmp_path / "work").iterdir()) == []
