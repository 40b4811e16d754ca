"""Reading much while others write."""

import json
from collections import defaultdict
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from typing import Any

from django.db import connection, models, transaction
from django.db.models.expressions import RawSQL

CHUNK = 2000


@contextmanager
def snapshot() -> Iterator[None]:
    """A transaction that sees the database as of its first query and keeps no writer waiting."""
    if connection.in_atomic_block:
        yield
        return
    with _without_write_lock(), transaction.atomic():
        if connection.vendor == "postgresql":
            with connection.cursor() as cursor:
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
        yield


@contextmanager
def _without_write_lock() -> Iterator[None]:
    connection.ensure_connection()
    sqlite: Any = connection
    mode, sqlite.transaction_mode = getattr(sqlite, "transaction_mode", None), "DEFERRED"
    try:
        yield
    finally:
        sqlite.transaction_mode = mode


def any_of(ids: Collection[int]) -> RawSQL:
    """For `__in`: as one parameter, which is several times faster than one for each id."""
    if connection.vendor == "sqlite":
        return RawSQL("SELECT value FROM json_each(%s)", [json.dumps(list(ids))])
    return RawSQL("SELECT unnest(%s::bigint[])", ["{" + ",".join(map(str, ids)) + "}"])


def linked_ids(
    field: "models.ManyToManyField[Any, Any]", ids: Collection[int]
) -> defaultdict[int, list[int]]:
    """The sorted targets of a many-to-many field, for each of these records."""
    source, target = field.m2m_field_name(), field.m2m_reverse_field_name()
    links = getattr(field.model, field.name).through._base_manager
    found = defaultdict(list)
    for pk, linked in links.filter(**{f"{source}__in": any_of(ids)}).values_list(source, target):
        found[pk].append(linked)
    for targets in found.values():
        targets.sort()
    return found
