"""Any model's rows as lines of JSON that either database can take."""

import base64
import json
from itertools import islice
from typing import IO, Any

from django.db import connection
from django.db.models import Field, JSONField, Model


def columns_of(model: type[Model]) -> list[str]:
    return [field.attname for field in model._meta.local_concrete_fields if not field.generated]


def dump(model: type[Model], out: IO[bytes]) -> None:
    for row in model._base_manager.order_by("pk").values_list(*columns_of(model)).iterator(200):
        out.write(json.dumps(row, default=_as_text).encode() + b"\n")


def load(model: type[Model], columns: list[str], lines: IO[bytes]) -> None:
    """By plain SQL, since saving a model would stamp it with the present time."""
    by_name = {field.attname: field for field in model._meta.local_concrete_fields}
    fields = [by_name[name] for name in columns]
    table = connection.ops.quote_name(model._meta.db_table)
    names = ", ".join(connection.ops.quote_name(str(field.column)) for field in fields)
    insert = f"INSERT INTO {table} ({names}) VALUES ({', '.join(['%s'] * len(fields))})"
    with connection.cursor() as cursor:
        cursor.execute(f"DELETE FROM {table}")  # whatever a migration put there is in the backup too
        while batch := list(islice(lines, 200)):
            cursor.executemany(insert, [list(map(_for_database, fields, json.loads(row))) for row in batch])


def _as_text(value: object) -> str:
    """Each kind of field reads back what `str` makes of its value, to the microsecond."""
    return base64.b64encode(value).decode() if isinstance(value, bytes | memoryview) else str(value)


def _for_database(field: Field[Any, Any], value: object) -> Any:
    if value is None and isinstance(field, JSONField) and not field.null:
        return field.get_db_prep_value(None, connection)  # JSON's null
    return field.get_db_prep_save(None if value is None else field.to_python(value), connection)
