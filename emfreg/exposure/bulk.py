"""Many rows written and read, without the cost of a model instance for each."""

from collections.abc import Callable, Iterable, Sequence
from datetime import datetime
from functools import cache, partial
from typing import Any

from django.db import DEFAULT_DB_ALIAS, connections, models


class Moment(models.Func):
    """Selects a time that is never null. SQLite holds it as text, which Django is slow to read."""

    template = "%(expressions)s"
    output_field: Any = models.Field()

    def as_sqlite(self, compiler: Any, connection: Any, **extra: Any) -> Any:
        return self.as_sql(compiler, connection, template="%(expressions)s || '+00:00'")

    def get_db_converters(self, connection: Any) -> list[Any]:
        return [_parse_moment] if connection.vendor == "sqlite" else []


def _parse_moment(value: str, expression: object, connection: object) -> datetime:
    return datetime.fromisoformat(value)


def insert(
    model: type[models.Model], names: Sequence[str], rows: Iterable[Sequence[object]]
) -> None:
    """Nothing is validated and no default is filled in."""
    connection = connections[DEFAULT_DB_ALIAS]
    fields: list[Any] = [model._meta.get_field(name) for name in names]
    adapted = [
        (index, _adapter(field, connection))
        for index, field in enumerate(fields)
        if isinstance(field, models.DateField | models.JSONField)
    ]

    def prepared(row: Sequence[object]) -> list[Any]:
        values = list(row)
        for index, adapt in adapted:
            values[index] = adapt(values[index])
        return values

    quote = connection.ops.quote_name
    target = f"{quote(model._meta.db_table)} ({', '.join(quote(f.column) for f in fields)})"
    with connection.cursor() as cursor, connection.wrap_database_errors:
        if connection.vendor == "postgresql":
            with cursor.copy(f"COPY {target} FROM STDIN") as copy:
                for row in rows:
                    copy.write_row(prepared(row))
        else:
            marks = ", ".join(["%s"] * len(fields))
            cursor.executemany(f"INSERT INTO {target} VALUES ({marks})", list(map(prepared, rows)))


def _adapter(field: Any, connection: Any) -> Callable[[Any], Any]:
    adapt = partial(field.get_db_prep_save, connection=connection)
    # Days repeat from row to row. Times cannot be keys: those of the repeated hour are equal.
    return cache(adapt) if type(field) is models.DateField else adapt
