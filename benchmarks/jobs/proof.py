import hashlib

from django.db import connection
from django.db.models import Model

from benchmarks.jobs.meter import Cost, cost_of
from emfreg.core.models import Tracked
from emfreg.core.registry import models_of
from emfreg.exposure.models import CycleTotal
from emfreg.keeping import verification
from emfreg.ledger.models import Content, Entry


def verify() -> Cost:
    def check() -> None:
        report = verification.verify()
        assert report.is_clean, report.named

    return cost_of(check)


def read_and_hash() -> Cost:
    """Every row that `verify` reads, through a bare cursor, as text, into one SHA-256."""

    def read() -> None:
        digest = hashlib.sha256()
        tables: list[type[Model]] = [Entry, Content, CycleTotal, *models_of(Tracked)]
        for model in tables:
            with connection.chunked_cursor() as cursor:
                cursor.execute(f"SELECT * FROM {connection.ops.quote_name(model._meta.db_table)}")
                while rows := cursor.fetchmany(2000):
                    for row in rows:
                        digest.update("\t".join(map(str, row)).encode())

    return cost_of(read)
