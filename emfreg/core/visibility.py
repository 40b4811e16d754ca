"""The scope applied to rows that name a record of any kind by its key."""

from collections.abc import Iterable
from typing import Any

from django.apps import apps
from django.db.models import BigIntegerField, Exists, OuterRef, Q, QuerySet, Value
from django.db.models.functions import Cast, Left, NullIf, StrIndex, Substr

from emfreg.core.models import Scoped
from emfreg.core.scoping import current_scope


def in_scope(model: Any) -> QuerySet[Any]:
    """Every stored version that the current scope covers. Users and organisations all pass."""
    rows: QuerySet[Any] = model._base_manager.all()
    return rows.filter(current_scope().condition(model)) if issubclass(model, Scoped) else rows


def models_named(rows: QuerySet[Any], field: str) -> list[Any]:
    """The models of the records whose keys are in the field."""
    label = Left(field, StrIndex(field, Value(":")) - 1)
    labels = rows.order_by().annotate(label=label).values_list("label", flat=True).distinct()
    installed = {model._meta.label_lower: model for model in apps.get_models()}
    return [installed[each] for each in labels if each in installed]


def names_one_of(field: str, candidates: Iterable[QuerySet[Any]]) -> Q:
    """The key in the field is that of a candidate. Costs one index look-up a row."""
    key = OuterRef(field)
    number = NullIf(Substr(key, StrIndex(key, Value(":")) + 1), Value(""))
    condition = Q(pk__in=[])
    for records in candidates:
        condition |= Q(
            Q(**{f"{field}__startswith": f"{records.model._meta.label_lower}:"}),
            Exists(records.filter(pk=Cast(number, BigIntegerField()))),
        )
    return condition
