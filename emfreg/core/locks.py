"""A lock across processes that the system frees when its holder dies."""

import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import BinaryIO

from django.conf import settings
from django.core.files import locks
from django.db import connection


@contextmanager
def try_lock(name: str) -> Iterator[bool]:
    """Yield whether the lock was free, and hold it meanwhile if so."""
    take = _advisory_lock if connection.vendor == "postgresql" else _file_lock
    with take(name) as held:
        yield held


def lock_file(name: str) -> BinaryIO:
    directory = settings.DATA_DIR / "locks"
    directory.mkdir(exist_ok=True)
    return (directory / name).open("wb")


@contextmanager
def _advisory_lock(name: str) -> Iterator[bool]:
    number = zlib.crc32(name.encode())
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_try_advisory_lock(%s)", [number])
        (held,) = cursor.fetchone()
    try:
        yield held
    finally:
        if held:
            with connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_unlock(%s)", [number])


@contextmanager
def _file_lock(name: str) -> Iterator[bool]:
    with lock_file(name) as file:
        yield locks.lock(file, locks.LOCK_EX | locks.LOCK_NB)
