"""Each record against the last ledger entry about it."""

import json
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence
from contextlib import suppress
from typing import Any

from django.db import models

from emfreg.core.export.cells import chunks
from emfreg.core.models import Scoped, Tracked
from emfreg.core.registry import models_of
from emfreg.keeping.discrepancies import Kind
from emfreg.keeping.reading import CHUNK, any_of, linked_ids
from emfreg.keeping.verification.idset import IdSet
from emfreg.keeping.verification.report import Report
from emfreg.ledger import canonical
from emfreg.ledger.models import Action

Row = Sequence[Any]
Layout = tuple[type[Tracked], tuple[str, ...]]
_WRITTEN_AS_TEXT = (models.DateField, models.TimeField, models.DecimalField, models.UUIDField)


class RecordCheck:
    """Takes one organisation's entries newest first, so the first about a record is its last."""

    def __init__(self, organisation_id: int, report: Report) -> None:
        self._organisation_id, self._report = organisation_id, report
        self._models = {model._meta.label_lower: model for model in models_of(Tracked)}
        self._settled: defaultdict[type[Tracked], IdSet] = defaultdict(IdSet)
        self._retained: defaultdict[type[Tracked], IdSet] = defaultdict(IdSet)
        self._waiting: defaultdict[Layout, dict[int, Row]] = defaultdict(dict)

    def take(self, entry: Any) -> None:
        model = self._models.get(entry.model_label)
        if model is None:  # A later version has dropped it.
            return
        # Content that is gone or cannot be read is the chain's to report.
        with suppress(ValueError, LookupError, TypeError):
            if entry.content__text is None or entry.action == Action.DELETED:
                self._settled[model].add(int(entry.record_key.partition(":")[2]))
            else:
                self._expect(model, json.loads(entry.content__text))
        for layout in [layout for layout, rows in self._waiting.items() if len(rows) >= CHUNK]:
            self._compare(layout)

    def finish(self, rows: "ChainRows") -> None:
        for layout in list(self._waiting):
            self._compare(layout)
        for model in self._models.values():
            retained = self._retained[model]
            for pk in rows.ids_in_chain(model, self._organisation_id):
                if pk not in retained:
                    self._found(Kind.SLIPPED_IN, model, pk)

    def _expect(self, model: type[Tracked], content: dict[str, Any]) -> None:
        columns = tuple(content["columns"])
        at_pk, width = columns.index(model._meta.pk.name), len(columns)
        is_last, waiting = self._settled[model].add, self._waiting[model, columns]
        for row in content["rows"]:
            if len(row) == width and is_last(row[at_pk]):
                waiting[row[at_pk]] = row

    def _compare(self, layout: Layout) -> None:
        """Columns that a later version added or dropped have nothing to be compared with."""
        (model, columns), expected = layout, self._waiting.pop(layout)
        shared = [name for name in columns if name in canonical.columns_of(model)]
        if len(shared) < len(columns):
            kept = [columns.index(name) for name in shared]
            expected = {pk: [row[index] for index in kept] for pk, row in expected.items()}
        stored, retain = _stored_rows(model, shared, expected), self._retained[model].add
        self._report.records += len(expected)
        for pk, recorded in expected.items():
            retain(pk)
            if (row := stored.get(pk)) is None:
                self._found(Kind.REMOVED, model, pk)
            elif row != recorded:
                differing = [
                    name for name, a, b in zip(shared, row, recorded, strict=False) if a != b
                ]
                self._found(Kind.CHANGED, model, pk, ", ".join(differing))

    def _found(self, kind: Kind, model: type[Tracked], pk: int, detail: str = "") -> None:
        self._report.add(self._organisation_id, kind, f"{model._meta.label_lower}:{pk}", detail)


class ChainRows:
    """Finds the rows of a chain, whether or not their table has an operator column."""

    def __init__(self) -> None:
        self._ids: defaultdict[tuple[type[Tracked], int], list[int]] = defaultdict(list)
        for model in models_of(Tracked):
            if not issubclass(model, Scoped):
                for record in model._base_manager.iterator():
                    self._ids[model, record.chain_id].append(record.pk)

    def ids_in_chain(self, model: type[Tracked], organisation_id: int) -> Iterable[int]:
        if not issubclass(model, Scoped):
            return self._ids[model, organisation_id]
        rows = model._base_manager.filter(operator_id=organisation_id).order_by()
        return rows.values_list("pk", flat=True).iterator(CHUNK)


def _stored_rows(model: type[Tracked], names: list[str], ids: Collection[int]) -> dict[int, Row]:
    try:
        return _canonical_rows(model, names, ids)
    except (ValueError, TypeError, AttributeError, ArithmeticError):
        # SQLite lets anything be written into a column. Halve until the row is found.
        if len(ids) == 1:
            return dict.fromkeys(ids, ())
        halves = chunks(ids, (len(ids) + 1) // 2)
        return {pk: row for half in halves for pk, row in _stored_rows(model, names, half).items()}


def _canonical_rows(model: type[Tracked], names: list[str], ids: Collection[int]) -> dict[int, Row]:
    """The rows as they would come back from a ledger entry written now."""
    fields: list[Any] = [model._meta.get_field(name) for name in names]
    rows = model._base_manager.filter(pk__in=any_of(ids)).order_by()
    found = rows.values_list("pk", *map(_selected, fields))
    if not (columns := list(zip(*found, strict=True))):
        return {}
    encoded = [
        map(encode, column) if (encode := _encoder(field, ids)) else column
        for field, column in zip(fields, columns[1:], strict=True)
    ]
    return dict(zip(columns[0], map(list, zip(*encoded, strict=True)), strict=True))


class _CanonicalTime(models.Func):
    """A time as the ledger writes it. Parsing it only to print it again would double the work."""

    output_field = models.TextField()
    template = "replace(%(expressions)s, ' ', 'T') || '+00:00'"

    def as_postgresql(self, compiler: Any, connection: Any) -> Any:
        text = """to_char(%(expressions)s AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.US')"""
        template = f"replace({text}, '.000000', '') || '+00:00'"
        return self.as_sql(compiler, connection, template=template)


def _selected(field: Any) -> Any:
    if field.many_to_many:  # The row's id, by which `_encoder` looks its links up.
        return models.F("pk")
    return _CanonicalTime(field.name) if isinstance(field, models.DateTimeField) else field.attname


def _encoder(field: Any, ids: Collection[int]) -> Callable[[Any], object] | None:
    if field.many_to_many:
        return linked_ids(field, ids).__getitem__
    if isinstance(field, _WRITTEN_AS_TEXT) and not isinstance(field, models.DateTimeField):
        return lambda value: None if value is None else canonical.encode(value)
    return None
