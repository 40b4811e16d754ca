"""The canonical forms that are hashed. A released version never changes; a new one is added."""

import hashlib
import json
from collections.abc import Iterable, Sequence
from datetime import UTC, date, datetime, time
from decimal import Decimal
from typing import Any
from uuid import UUID

from django.db import models

from emfreg.ledger.models import Entry

FORMAT_VERSION = 1


def encode(value: object) -> str:
    match value:
        case datetime():
            return value.astimezone(UTC).isoformat()
        case date() | time():
            return value.isoformat()
        case Decimal():
            return f"{value.normalize():f}"
        case UUID():
            return str(value)
    raise TypeError(f"{type(value).__name__} has no canonical form")


def dumps(value: object) -> str:
    return json.dumps(
        value, default=encode, sort_keys=True, separators=(",", ":"), ensure_ascii=False
    )


def columns_of(model: type[models.Model]) -> list[str]:
    options = model._meta
    return [field.name for field in (*options.concrete_fields, *options.many_to_many)]


def row_of(record: models.Model) -> list[object]:
    row = [getattr(record, field.attname) for field in record._meta.concrete_fields]
    for field in record._meta.many_to_many:
        through = getattr(type(record), field.name).through._base_manager
        links = through.filter(**{field.m2m_field_name(): record.pk})
        row.append(sorted(links.values_list(field.m2m_reverse_field_name(), flat=True)))
    return row


def content_text(columns: Sequence[str], rows: Sequence[Sequence[object]]) -> str:
    """Rows with their column names, so that they stay readable when tables change."""
    return dumps({"columns": columns, "rows": rows})


def read_content(text: str) -> Iterable[dict[str, Any]]:
    content = json.loads(text)
    return (dict(zip(content["columns"], row, strict=True)) for row in content["rows"])


def content_digest(salt: str, text: str) -> str:
    return hashlib.sha256(f"{salt}\n{text}".encode()).hexdigest()


def entry_hash(entry: Entry) -> str:
    parts = (
        entry.format_version,
        entry.organisation_id,
        entry.sequence,
        encode(entry.at),
        entry.user_id or "",
        entry.action,
        entry.model_label,
        entry.record_key,
        entry.parent_key,
        entry.content_digest,
        entry.previous_hash,
    )
    return hashlib.sha256("\n".join(map(str, parts)).encode()).hexdigest()
