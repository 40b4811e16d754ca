"""One model's rows as CSV and as JSON, and what their columns mean."""

import csv
import functools
import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from django.db import models
from django.db.models import Exists, OuterRef, QuerySet
from django.utils.translation import gettext

from emfreg.accounts.models import Organisation, User
from emfreg.core.export.cells import chunks
from emfreg.core.export.delimited import never_formula
from emfreg.core.models import Fact
from emfreg.keeping.reading import CHUNK, linked_ids
from emfreg.ledger import canonical
from emfreg.sources.models import Place, Source
from emfreg.workers.models import Worker

#: A reference to one of these is followed by its name, so that a sheet reads by itself.
NAMED = (Worker, Place, Source, User, Organisation)


@contextmanager
def csv_rows(path: Path) -> Iterator[Callable[[Iterable[object]], object]]:
    # The byte order mark is how a spreadsheet recognises UTF-8.
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file)
        yield lambda row: writer.writerow(map(_cell, row))


def _cell(value: object) -> object:
    match value:
        case str():
            return never_formula(value)
        case bool() | list() | dict():
            return canonical.dumps(value)
        case None | int() | float():
            return value
    return canonical.encode(value)


class Sheet:
    def __init__(self, rows: QuerySet[Any]) -> None:
        self.rows, self.options = rows.order_by("pk"), rows.model._meta
        self.name: str = self.options.label_lower
        self._fields = list(self.options.concrete_fields)
        self._named = [
            field
            for field in self._fields
            if field.related_model in NAMED and field.name != "operator"
        ]
        self._is_fact = issubclass(rows.model, Fact)

    def columns(self) -> list[tuple[str, str, str, str]]:
        """Each column's name, meaning, type and possible values."""
        described = [_describe(field) for field in (*self._fields, *self.options.many_to_many)]
        described += [(f"{f.name}_name", str(f.verbose_name), "text", "") for f in self._named]
        if self._is_fact:
            meaning = gettext("the entry counts: it was not corrected or cancelled")
            described.append(("stands", meaning, "boolean", ""))
        return described

    def write(self, directory: Path, advance: Callable[[int], None]) -> None:
        names = [column[0] for column in self.columns()]
        encode = json.JSONEncoder(default=canonical.encode, ensure_ascii=False).encode
        with (
            csv_rows(directory / f"{self.name}.csv") as write_row,
            (directory / f"{self.name}.json").open("w", encoding="utf-8") as json_file,
        ):
            write_row(names)
            separator = "[\n"
            for chunk in self._chunks():
                for row in chunk:
                    write_row(row)
                    json_file.write(separator + encode(dict(zip(names, row, strict=True))))
                    separator = ",\n"
                advance(len(chunk))
            json_file.write("\n]\n")

    def _chunks(self) -> Iterator[list[Sequence[object]]]:
        width, at_pk = len(self._fields), self._fields.index(self.options.pk)
        standing = []
        if self._is_fact:
            standing.append(Exists(self.rows.model.objects.filter(pk=OuterRef("pk"))))
        rows = self.rows.values_list(*(field.attname for field in self._fields), *standing)
        named = [(self._fields.index(field), _namer(field.related_model)) for field in self._named]
        for chunk in chunks(rows.iterator(CHUNK)):
            ids = [row[at_pk] for row in chunk]
            links = [linked_ids(field, ids) for field in self.options.many_to_many]
            yield [
                (
                    *row[:width],
                    *(each[row[at_pk]] for each in links),
                    *(name_of(row[index]) for index, name_of in named),
                    *row[width:],
                )
                for row in chunk
            ]


def _namer(model: type[models.Model]) -> Callable[[int | None], str]:
    return functools.cache(lambda pk: str(model._base_manager.filter(pk=pk).first() or ""))


_TYPES: list[tuple[type | tuple[type, ...], str]] = [
    (models.BooleanField, "boolean"),
    (models.DateTimeField, "date-time"),
    (models.DateField, "date"),
    (models.TimeField, "time"),
    (models.IntegerField, "integer"),
    ((models.FloatField, models.DecimalField), "number"),
    (models.JSONField, "JSON"),
]


def _describe(field: Any) -> tuple[str, str, str, str]:
    meaning = ". ".join(str(part) for part in (field.verbose_name, field.help_text) if part)
    if field.is_relation:
        kind = "id list" if field.many_to_many else "id"
        return field.name, meaning, kind, field.related_model._meta.label_lower
    kind = next((name for classes, name in _TYPES if isinstance(field, classes)), "text")
    values = "; ".join(f"{value} = {label}" for value, label in field.flatchoices)
    return field.name, meaning, kind, values
