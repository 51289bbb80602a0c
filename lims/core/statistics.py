"""SQLite plans its queries by statistics that it never gathers unasked. PostgreSQL looks after its own.

Without them it takes "this laboratory's" for a narrow condition, and reads a whole table to find one record.
"""

from django.apps import apps
from django.db import connection

_FEWEST_ROWS = 200  # below this, every plan is quick


def refresh() -> None:
    """Of the tables that have doubled. Each holds the write lock only for its own turn."""
    if connection.vendor != "sqlite":
        return
    with connection.cursor() as cursor:
        cursor.execute("ANALYZE sqlite_master")  # makes the table of statistics
        cursor.execute("SELECT tbl, max(CAST(stat AS INTEGER)) FROM sqlite_stat1 GROUP BY tbl")
        counted, present = dict(cursor.fetchall()), {}
        for model in apps.get_models(include_auto_created=True):
            present[model._meta.db_table] = model._base_manager.count()
        if max(present.values()) >= _FEWEST_ROWS:
            for table, rows in present.items():
                if rows > 2 * counted.get(table, 0):
                    cursor.execute(f'ANALYZE "{table}"')
