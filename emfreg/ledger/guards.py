"""Triggers by which the database itself refuses to change or delete what is frozen or closed.

A row can be deleted only once a `Disposal` names the worker whose personal record it is.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

from django.db import connection, models, transaction
from django.db.backends.utils import truncate_name

from emfreg.ledger.refusals import Refusals, guarded_models, replaces_guarded_row

PREFIX = "emfreg_guard_"


class Guard(NamedTuple):
    table: str
    name: str
    #: As the database's catalogue gives it back, so that a weakened guard is noticed too.
    definition: str


def unguarded_tables() -> list[str]:
    installed = _dialect().installed()
    return sorted({guard.table for guard in _wanted() if guard not in installed})


def install() -> None:
    if unguarded_tables():
        with transaction.atomic():
            remove()
            _execute([sql for guard in _wanted() for sql in _dialect().create(guard)])


def remove() -> None:
    """For migrations, which cannot rebuild a table that a trigger refers to."""
    with transaction.atomic():
        _execute(_dialect().drop_all())


class _SQLite:
    def guards(self, model: type[models.Model], refusals: Refusals) -> Iterator[Guard]:
        table = model._meta.db_table
        # REPLACE deletes the row in its way without firing delete triggers.
        is_taken = replaces_guarded_row(model, refusals)
        refused_when = {
            "UPDATE": refusals.update,
            "DELETE": refusals.delete,
            "INSERT": f"{refusals.insert or 'FALSE'} OR {is_taken}",
        }
        for event, condition in refused_when.items():
            name = f"{PREFIX}{table}_{event.lower()}"
            yield Guard(
                table,
                name,
                f'CREATE TRIGGER "{name}" BEFORE {event} ON "{table}" WHEN {condition} '
                f"BEGIN SELECT RAISE(ABORT, '{_refusal(table)}'); END",
            )

    def installed(self) -> set[Guard]:
        sql = (
            "SELECT tbl_name, name, sql FROM sqlite_master WHERE type = 'trigger' AND name LIKE %s"
        )
        return {Guard(*row) for row in _select_ours(sql)}

    def create(self, guard: Guard) -> list[str]:
        return [guard.definition]

    def drop_all(self) -> list[str]:
        return [f'DROP TRIGGER "{guard.name}"' for guard in self.installed()]


class _PostgreSQL:
    #: How the function of a table begins if it judges inserts too. Bulk inserts call no other.
    JUDGES_INSERTS = "BEGIN IF TG_OP = 'INSERT'"

    def guards(self, model: type[models.Model], refusals: Refusals) -> Iterator[Guard]:
        table = model._meta.db_table
        refused_when = {
            "INSERT": refusals.insert,
            "UPDATE": refusals.update,
            "DELETE": refusals.delete,
        }
        allowed = "".join(
            f"IF TG_OP = '{event}' AND NOT ({condition}) THEN "
            f"RETURN {'OLD' if event == 'DELETE' else 'NEW'}; END IF; "
            for event, condition in refused_when.items()
            if condition
        )
        yield Guard(
            table,
            truncate_name(f"{PREFIX}{table}", connection.ops.max_name_length()),
            f"BEGIN {allowed}RAISE restrict_violation USING MESSAGE = '{_refusal(table)}'; END",
        )

    def installed(self) -> set[Guard]:
        # The catalogue's codes: 27 for changes of rows, 31 with inserts, 34 for TRUNCATE.
        sql = (
            "SELECT relname, proname, prosrc FROM pg_trigger "
            "JOIN pg_class ON pg_class.oid = tgrelid JOIN pg_proc ON pg_proc.oid = tgfoid "
            "WHERE proname LIKE %s AND pg_table_is_visible(tgrelid) "
            "AND tgenabled IN ('O', 'A') AND tgqual IS NULL "
            "AND tgtype IN (CASE WHEN starts_with(prosrc, %s) THEN 31 ELSE 27 END, 34) "
            "GROUP BY relname, proname, prosrc HAVING count(DISTINCT tgtype) = 2"
        )
        return {Guard(*row) for row in _select_ours(sql, self.JUDGES_INSERTS)}

    def create(self, guard: Guard) -> list[str]:
        function = f'FUNCTION "{guard.name}"()'
        inserts = "INSERT OR " if guard.definition.startswith(self.JUDGES_INSERTS) else ""
        events = {
            "rows": f'BEFORE {inserts}UPDATE OR DELETE ON "{guard.table}" FOR EACH ROW',
            "table": f'BEFORE TRUNCATE ON "{guard.table}" FOR EACH STATEMENT',
        }
        return [
            f"CREATE {function} RETURNS trigger LANGUAGE plpgsql AS $${guard.definition}$$",
            *(
                f"CREATE TRIGGER {PREFIX}{kind} {event} EXECUTE {function}"
                for kind, event in events.items()
            ),
        ]

    def drop_all(self) -> list[str]:
        sql = "SELECT proname FROM pg_proc WHERE proname LIKE %s AND pg_function_is_visible(oid)"
        return [f'DROP FUNCTION "{name}"() CASCADE' for (name,) in _select_ours(sql)]


def _dialect() -> _SQLite | _PostgreSQL:
    return _SQLite() if connection.vendor == "sqlite" else _PostgreSQL()


def _wanted() -> Iterator[Guard]:
    for model, refusals in guarded_models().items():
        yield from _dialect().guards(model, refusals)


def _refusal(table: str) -> str:
    return f"rows of {table} are written once"


def _select_ours(sql: str, *values: str) -> list[tuple[Any, ...]]:
    with connection.cursor() as cursor:
        cursor.execute(sql, [f"{PREFIX}%", *values])
        return list(cursor.fetchall())


def _execute(statements: list[str]) -> None:
    with connection.cursor() as cursor:
        for statement in statements:
            cursor.execute(statement)
