"""Makes SQLite's writers take turns.

SQLite has a waiting writer poll, so one that begins again at once, as an import does, could keep
a check-in out for seconds. Here a writer holds a turnstile while it waits, and nobody overtakes it.
"""

from collections.abc import Callable
from typing import Any

from django.core.files import locks
from django.db.backends.base.base import BaseDatabaseWrapper

from emfreg.core.locks import lock_file


def install(connection: BaseDatabaseWrapper, **kwargs: Any) -> None:
    if connection.vendor == "sqlite" and _in_turn not in connection.execute_wrappers:
        connection.execute_wrappers.insert(0, _in_turn)


def _in_turn(execute: Callable[..., Any], sql: str, *details: Any) -> Any:
    if sql != "BEGIN IMMEDIATE":
        return execute(sql, *details)
    with lock_file("turnstile") as file:
        locks.lock(file, locks.LOCK_EX)
        return execute(sql, *details)
