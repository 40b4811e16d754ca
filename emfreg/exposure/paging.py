"""Pages of stays, newest first, found from a neighbouring row so that depth costs nothing."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.db.models import QuerySet

from emfreg.exposure.models import Stay


@dataclass(frozen=True)
class StayPage:
    ids: list[int]
    has_newer: bool
    has_older: bool


def page_of(stays: QuerySet[Stay], query: Mapping[str, Any], size: int) -> StayPage:
    """`query` may hold the id of a stay under `older` or `newer`, or else the key `oldest`."""
    older, newer = _edge(query.get("older", "")), _edge(query.get("newer", ""))
    if older:
        stays = stays.filter(start__lte=older.start).exclude(start=older.start, pk__gte=older.pk)
    elif newer:
        stays = stays.filter(start__gte=newer.start).exclude(start=newer.start, pk__lte=newer.pk)
    upwards = not older and (newer is not None or "oldest" in query)
    order = ("start", "pk") if upwards else ("-start", "-pk")
    ids = list(stays.order_by(*order).values_list("pk", flat=True)[: size + 1])
    has_more = len(ids) > size
    if upwards:
        return StayPage(ids[:size][::-1], has_newer=has_more, has_older=newer is not None)
    return StayPage(ids[:size], has_newer=older is not None, has_older=has_more)


def ids_in(typed: str) -> list[int]:
    """The ids in a query parameter, separated by hyphens."""
    return [int(each) for each in typed.split("-") if each.isdecimal() and len(each) < 18]


def _edge(typed: str) -> Stay | None:
    ids = ids_in(typed)
    return Stay.versions.filter(pk=ids[0]).first() if ids else None
