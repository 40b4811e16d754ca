"""A kind of record as the API shows it: only the fields that are named, nothing by default."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from functools import cached_property
from typing import Any

from django.db import models
from django.db.models import QuerySet, prefetch_related_objects
from pydantic import BaseModel, Field, create_model

from emfreg.core.models import Fact, Record

TYPES: dict[type, type] = {
    models.ManyToManyField: list[int],
    models.ForeignKey: int,
    models.IntegerField: int,
    models.FloatField: float,
    models.BooleanField: bool,
    models.DateTimeField: datetime,
    models.DateField: date,
    models.CharField: str,
    models.TextField: str,
}


@dataclass(frozen=True)
class Derived:
    """Further fields, computed for a whole page at once."""

    schema: type[BaseModel]
    compute: Callable[[Sequence[Any]], Iterable[BaseModel]]


@dataclass(frozen=True)
class Resource:
    path: str
    model: Any
    #: Names with spaces between. `public=column` shows a column under another name.
    fields: str
    #: Those of the fields that a list can be narrowed by.
    filters: str = ""
    #: The column that `from` and `to` apply to.
    dated_by: str = ""
    #: For long tables, whose indexes are in the order of `dated_by` rather than of the id.
    is_in_date_order: bool = False
    derived: Derived | None = None
    #: For a model whose manager is not scoped.
    queryset: Callable[[], QuerySet[Any]] | None = None

    @property
    def is_fact(self) -> bool:
        return issubclass(self.model, Fact)

    @property
    def is_record(self) -> bool:
        return issubclass(self.model, Record)

    @property
    def title(self) -> str:
        return self.path.title().replace("-", "")

    def rows(self, *, versions: bool) -> QuerySet[Any]:
        if self.queryset:
            return self.queryset()
        manager = self.model.versions if versions and self.is_fact else self.model.objects
        rows: QuerySet[Any] = manager.all()
        return rows

    @cached_property
    def columns(self) -> dict[str, Any]:
        names = ["id", *self.fields.split()]
        if self.is_record:
            names += ["entered_at"]
        if self.is_fact:
            names += ["replaces", "is_cancellation", "correction_reason"]
        return {
            name.split("=")[0]: self.model._meta.get_field(name.split("=")[-1]) for name in names
        }

    @cached_property
    def schema(self) -> type[BaseModel]:
        fields: dict[str, Any] = {name: _typed(column) for name, column in self.columns.items()}
        if self.derived:
            derived = self.derived.schema.model_fields
            fields |= {name: (each.annotation, each) for name, each in derived.items()}
        if self.is_fact:
            fields["stands"] = (bool, Field(description="Neither corrected nor cancelled."))
        return create_model(f"{self.title}Item", **fields)

    def show(self, rows: Sequence[Any]) -> list[BaseModel]:
        links = [column.name for column in self.columns.values() if column.many_to_many]
        prefetch_related_objects(rows, *links)
        shown = [{name: _value(row, each) for name, each in self.columns.items()} for row in rows]
        if self.derived:
            for values, derived in zip(shown, self.derived.compute(rows), strict=True):
                values.update(derived)
        if self.is_fact:
            corrections = self.model._base_manager.filter(replaces__in=rows)
            replaced = set(corrections.values_list("replaces", flat=True))
            for values, row in zip(shown, rows, strict=True):
                values["stands"] = not (row.is_cancellation or row.pk in replaced)
        return [self.schema(**values) for values in shown]


def type_of(column: Any) -> type:
    return next(kind for base, kind in TYPES.items() if isinstance(column, base))


def choices_of(column: Any) -> list[Any]:
    values = [value for value, _label in column.choices or ()]
    return values and values + ([None] if column.null else [""] if column.blank else [])


def _typed(column: Any) -> tuple[Any, Any]:
    kind, choices = type_of(column), choices_of(column)
    described = Field(json_schema_extra={"enum": choices} if choices else None)
    return (kind | None if column.null else kind), described


def _value(row: models.Model, column: Any) -> Any:
    value = column.value_from_object(row)
    return sorted(each.pk for each in value) if column.many_to_many else value
