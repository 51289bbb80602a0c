"""Tells SQLite's planner what a grown laboratory looks like. PostgreSQL finds that out for itself.

With no statistics it takes "this laboratory's" for a narrow condition, and reads a whole table to find one
record. With measured ones it scans for any link that is mostly empty. Stated ones give the same plans always.
"""

from django.db import connection, transaction

_ROWS, _ROWS_IN_A_PARTIAL_INDEX, _USUALLY_MATCHING = 100_000, 20, 5
_MATCHING = {
    **dict.fromkeys(("laboratory_id", "body_id", "manufacturer_id"), _ROWS),
    "valve_type_id": 10_000,
    "instrument_id": 100,
    "batch_id": 100,
    "state": 50,
}
_INDEXES = """
    SELECT tables.name, indexes.name, indexes."unique", indexes.partial
    FROM sqlite_master tables, pragma_index_list(tables.name) indexes WHERE tables.type = 'table'"""


def install() -> None:
    """After every `migrate`, like the guards."""
    if connection.vendor != "sqlite":
        return
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute("ANALYZE sqlite_master")  # makes the table of statistics
        cursor.execute("DELETE FROM sqlite_stat1")
        for table, index, is_unique, is_partial in cursor.execute(_INDEXES).fetchall():
            counts = [_ROWS_IN_A_PARTIAL_INDEX if is_partial else _ROWS]
            for (column,) in cursor.execute("SELECT name FROM pragma_index_info(%s)", [index]).fetchall():
                counts.append(min(counts[-1], _MATCHING.get(column, _USUALLY_MATCHING)))
            counts[-1] = 1 if is_unique else counts[-1]
            stated = " ".join(map(str, counts))
            cursor.execute("INSERT INTO sqlite_stat1 VALUES (%s, %s, %s)", [table, index, stated])
        cursor.execute("ANALYZE sqlite_master")  # and this reads it again
