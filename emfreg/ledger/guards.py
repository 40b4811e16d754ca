"""Triggers by which the database itself refuses to change or delete what is frozen.

A row can be deleted only once a `Disposal` names the worker whose personal record it is.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

from django.db import connection, models, transaction
from django.db.backends.utils import truncate_name

from emfreg.core.models import Frozen
from emfreg.core.registry import link_tables, models_of, worker_path_of
from emfreg.ledger.models import Content, Disposal, Entry

PREFIX = "emfreg_guard_"


class Guard(NamedTuple):
    table: str
    name: str
    #: As the database's catalogue gives it back, so that a weakened guard is noticed too.
    definition: str


def guarded_models() -> dict[type[models.Model], str]:
    """Each with its lookup to the worker, or an empty one if its rows are kept for ever."""
    guarded: dict[type[models.Model], str] = {Entry: "", Content: "worker_id"}
    for model in models_of(Frozen):
        guarded |= {model: worker_path_of(model), **link_tables(model)}
    return guarded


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
    def guards(self, model: type[models.Model], is_disposed: str) -> Iterator[Guard]:
        table = model._meta.db_table
        # REPLACE deletes the row in its way without firing delete triggers.
        is_taken = " OR ".join(
            f'EXISTS (SELECT 1 FROM "{table}" WHERE '
            + " AND ".join(f'"{column}" = NEW."{column}"' for column in columns)
            + ")"
            for columns in _unique_keys(model)
        )
        refused_when = {"UPDATE": "TRUE", "DELETE": f"NOT {is_disposed}", "INSERT": is_taken}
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
    EVENTS = {
        "rows": 'BEFORE UPDATE OR DELETE ON "{}" FOR EACH ROW',
        "table": 'BEFORE TRUNCATE ON "{}" FOR EACH STATEMENT',
    }

    def guards(self, model: type[models.Model], is_disposed: str) -> Iterator[Guard]:
        table = model._meta.db_table
        yield Guard(
            table,
            truncate_name(f"{PREFIX}{table}", connection.ops.max_name_length()),
            f"BEGIN IF TG_OP = 'DELETE' AND {is_disposed} THEN RETURN OLD; END IF; "
            f"RAISE restrict_violation USING MESSAGE = '{_refusal(table)}'; END",
        )

    def installed(self) -> set[Guard]:
        # 27 and 34 are the catalogue's codes for the two kinds of trigger in EVENTS.
        sql = (
            "SELECT relname, proname, prosrc FROM pg_trigger "
            "JOIN pg_class ON pg_class.oid = tgrelid JOIN pg_proc ON pg_proc.oid = tgfoid "
            "WHERE proname LIKE %s AND pg_table_is_visible(tgrelid) "
            "AND tgenabled IN ('O', 'A') AND tgqual IS NULL AND tgtype IN (27, 34) "
            "GROUP BY relname, proname, prosrc HAVING count(DISTINCT tgtype) = 2"
        )
        return {Guard(*row) for row in _select_ours(sql)}

    def create(self, guard: Guard) -> list[str]:
        function = f'FUNCTION "{guard.name}"()'
        return [
            f"CREATE {function} RETURNS trigger LANGUAGE plpgsql AS $${guard.definition}$$",
            *(
                f"CREATE TRIGGER {PREFIX}{kind} {event.format(guard.table)} EXECUTE {function}"
                for kind, event in self.EVENTS.items()
            ),
        ]

    def drop_all(self) -> list[str]:
        sql = "SELECT proname FROM pg_proc WHERE proname LIKE %s AND pg_function_is_visible(oid)"
        return [f'DROP FUNCTION "{name}"() CASCADE' for (name,) in _select_ours(sql)]


def _dialect() -> _SQLite | _PostgreSQL:
    return _SQLite() if connection.vendor == "sqlite" else _PostgreSQL()


def _wanted() -> Iterator[Guard]:
    for model, worker_path in guarded_models().items():
        yield from _dialect().guards(model, _is_disposed(model, worker_path))


def _is_disposed(model: type[models.Model], worker_path: str) -> str:
    """SQL that follows the lookup from the row being deleted to a disposal of its worker."""
    if not worker_path:
        return "FALSE"
    first, *steps = worker_path.split("__")
    field = _field(model, first)
    worker = f'OLD."{field.column}"'
    for step in steps:
        key, field = field.target_field, _field(field.related_model, step)
        table = field.model._meta.db_table
        worker = f'(SELECT "{field.column}" FROM "{table}" WHERE "{key.column}" = {worker})'
    return f'EXISTS (SELECT 1 FROM "{Disposal._meta.db_table}" WHERE worker_number = {worker})'


def _field(model: type[models.Model], name: str) -> Any:
    return model._meta.pk if name == "pk" else model._meta.get_field(name)


def _unique_keys(model: type[models.Model]) -> list[list[str]]:
    options = model._meta
    keys = [
        *([field.name] for field in options.concrete_fields if field.unique),
        *options.unique_together,
        *(constraint.fields for constraint in options.total_unique_constraints),
    ]
    return [[_field(model, name).column for name in key] for key in keys]


def _refusal(table: str) -> str:
    return f"rows of {table} are written once"


def _select_ours(sql: str) -> list[tuple[Any, ...]]:
    with connection.cursor() as cursor:
        cursor.execute(sql, [f"{PREFIX}%"])
        return list(cursor.fetchall())


def _execute(statements: list[str]) -> None:
    with connection.cursor() as cursor:
        for statement in statements:
            cursor.execute(statement)
