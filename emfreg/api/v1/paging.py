"""Filters and keyset pages: the last page of a long list costs as little as the first."""

from collections.abc import Mapping
from datetime import UTC, date, datetime, timedelta
from typing import Annotated, Any, Literal

from django.core.exceptions import ValidationError
from django.db.models import Q, QuerySet
from django.http import HttpRequest
from pydantic import BaseModel, Field, TypeAdapter, create_model

from emfreg.api.v1.resource import Resource, choices_of, type_of
from emfreg.api.v1.values import Day, Moment, Text, UrlId
from emfreg.core import text
from emfreg.rules.clock import start_of_day

_FILTER_TYPES: dict[type, Any] = {int: UrlId, list[int]: UrlId, str: Text, bool: bool}
_POSITIONS: dict[type, TypeAdapter[Any]] = {
    int: TypeAdapter(tuple[UrlId]),
    date: TypeAdapter(tuple[Day, UrlId]),
    datetime: TypeAdapter(tuple[Moment, UrlId]),
}


def query_schema(resource: Resource) -> type[BaseModel]:
    fields: dict[str, Any] = {}
    for name in resource.filters.split():
        column = resource.columns[name]
        kind = _FILTER_TYPES[type_of(column)]
        if kind is Text and (choices := choices_of(column)):
            kind = Literal[tuple(choices)]
        fields[name] = _optional(kind)
    if resource.dated_by:
        fields["from"] = _optional(Day, f"The first day of `{resource.dated_by}`, in Slovakia.")
        fields["to"] = _optional(Day, "The last such day.")
    if resource.is_record:
        fields["entered_since"] = _optional(Moment, "Entered at this moment or later.")
    if resource.is_fact:
        fields["versions"] = (bool, Field(False, description="Add corrected and cancelled ones."))
    fields["limit"] = (Annotated[int, Field(ge=1, le=1000)], 100)
    fields["after"] = _optional(Text, "Where the last page ended. `next` carries it.")
    return create_model(f"{resource.title}Query", **fields)


def page_schema(title: str, item: Any) -> type[BaseModel]:
    following: Any = (
        str | None,
        Field(description="The address of the next page, if there is one."),
    )
    return create_model(f"{title}Page", items=(list[item], ...), next=following)


def refuse_unknown(request: HttpRequest, query: BaseModel) -> None:
    """A misspelt filter must not quietly give everything."""
    known = type(query).model_fields
    message = f"Not a parameter of this list. It takes: {', '.join(known)}."
    if unknown := {name: message for name in request.GET if name not in known}:
        raise ValidationError(unknown)


def page(request: HttpRequest, resource: Resource, query: BaseModel) -> dict[str, Any]:
    refuse_unknown(request, query)
    asked = query.model_dump(exclude_none=True)
    order = [resource.dated_by, "id"] if resource.is_in_date_order else ["id"]
    rows = _filtered(resource, asked).order_by(*order)
    if "after" in asked:
        rows = rows.filter(_beyond(resource, asked["after"]))
    limit, following = asked["limit"], None
    found = list(rows[: limit + 1])
    if len(found) > limit:
        parameters = request.GET.copy()
        parameters["after"] = "_".join(_written(getattr(found[-2], name)) for name in order)
        following = text.full_url(f"{request.path}?{parameters.urlencode()}")
    return {"items": resource.show(found[:limit]), "next": following}


def _optional(kind: Any, description: str | None = None) -> tuple[Any, Any]:
    return kind | None, Field(None, description=description)


def _filtered(resource: Resource, asked: Mapping[str, Any]) -> QuerySet[Any]:
    names = [name for name in resource.filters.split() if name in asked]
    conditions = {resource.columns[name].name: asked[name] for name in names}
    for name, lookup, days in (("from", "gte", 0), ("to", "lt", 1)):
        if name in asked:
            day = asked[name] + timedelta(days=days)
            bound = start_of_day(day) if _date_type(resource) is datetime else day
            conditions[f"{resource.dated_by}__{lookup}"] = bound
    if "entered_since" in asked:
        conditions["entered_at__gte"] = asked["entered_since"]
    return resource.rows(versions=asked.get("versions", False)).filter(**conditions)


def _date_type(resource: Resource) -> type:
    return type_of(resource.model._meta.get_field(resource.dated_by))


def _written(value: object) -> str:
    return value.astimezone(UTC).isoformat() if isinstance(value, datetime) else str(value)


def _beyond(resource: Resource, position: str) -> Q:
    adapter = _POSITIONS[_date_type(resource) if resource.is_in_date_order else int]
    try:
        *dates, pk = adapter.validate_python(position.split("_"))
    except ValueError as error:
        raise ValidationError({"after": "Take this from `next` of the last page."}) from error
    if not dates:
        return Q(pk__gt=pk)
    # The first bound alone is what lets the index be entered in the middle.
    name, (when,) = resource.dated_by, dates
    return Q((f"{name}__gte", when)) & (Q((f"{name}__gt", when)) | Q(pk__gt=pk))
