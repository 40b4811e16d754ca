"""Reading much while others write."""

import json
from collections import defaultdict
from collections.abc import Collection
from typing import Any

from django.db import connection, models
from django.db.models.expressions import RawSQL

CHUNK = 2000


def any_of(ids: Collection[int]) -> RawSQL:
    """For `__in`: as one parameter, which is several times faster than one for each id."""
    if connection.vendor == "sqlite":
        return RawSQL("SELECT value FROM json_each(%s)", [json.dumps(list(ids))])
    return RawSQL("SELECT unnest(%s::bigint[])", ["{" + ",".join(map(str, ids)) + "}"])


def linked_ids(
    field: "models.ManyToManyField[Any, Any]", ids: Collection[int]
) -> defaultdict[int, list[int]]:
    """The sorted targets of a many-to-many field, for each of these records."""
    source, target = field.m2m_field_name(), field.m2m_reverse_field_name()
    links = getattr(field.model, field.name).through._base_manager
    found = defaultdict(list)
    for pk, linked in links.filter(**{f"{source}__in": any_of(ids)}).values_list(source, target):
        found[pk].append(linked)
    for targets in found.values():
        targets.sort()
    return found
