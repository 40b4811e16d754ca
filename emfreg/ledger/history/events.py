"""Entries in words. The number of queries follows the kinds of record, not the entries."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Any, NamedTuple

from django.apps import apps
from django.core.exceptions import ValidationError
from django.db import models
from django.utils.functional import Promise
from django.utils.text import capfirst
from django.utils.translation import gettext

from emfreg.core import display, text
from emfreg.core.models import Fact, Tracked
from emfreg.core.scoping import current_scope
from emfreg.core.visibility import in_scope
from emfreg.ledger import canonical
from emfreg.ledger.history.entries import has_drafts
from emfreg.ledger.models import Action, Entry

Values = dict[str, Any]
Reference = tuple[Any, int]

#: What the entry's own line already says.
_BOOKKEEPING = {field.name for field in Fact._meta.fields}


class Change(NamedTuple):
    label: str
    before: str
    after: str


@dataclass(frozen=True)
class Event:
    at: datetime
    who: str
    action: str
    #: The kind and name of the record; the name is empty for the page's own record.
    kind: str
    name: str
    reason: str
    changes: list[Change]


@dataclass
class _Step:
    """An entry with its record's values before and after, where there is something to compare."""

    entry: Entry
    model: Any
    after: Values
    before: Values | None = None

    @property
    def record(self) -> Reference:
        return self.model, int(self.entry.record_key.partition(":")[2])

    @property
    def replaced(self) -> Reference | None:
        is_correction = self.entry.action == Action.CORRECTED and self.after.get("replaces")
        return (self.model, self.after["replaces"]) if is_correction else None

    def changed_fields(self) -> Iterator[tuple[Any, Any, Any]]:
        if self.before is None:
            return
        for field in (*self.model._meta.concrete_fields, *self.model._meta.many_to_many):
            # A field without a translated name is internal.
            is_shown = isinstance(field.verbose_name, Promise) and field.name not in _BOOKKEEPING
            old, new = self.before.get(field.name), self.after.get(field.name)
            if is_shown and old != new and not (old in field.empty_values and new in ("", None)):
                yield field, old, new


def describe(entries: Iterable[Entry], page_record: Tracked) -> list[Event]:
    installed = {model._meta.label_lower: model for model in apps.get_models()}
    steps = [_step(e, installed[e.model_label]) for e in entries if e.model_label in installed]
    records = _load(each for step in steps for each in (step.record, step.replaced) if each)
    for step in steps:
        # The replaced fact is frozen, and may have been imported without an entry of its own.
        if step.replaced and (replaced := records.get(step.replaced)):
            step.before = _stored_values(replaced)
    records |= _load(
        (field.related_model, pk)
        for step in steps
        for field, old, new in step.changed_fields()
        if field.is_relation
        for pk in (*_ids(old), *_ids(new))
    )
    return [_event(step, records, page_record) for step in steps]


def _step(entry: Entry, model: Any) -> _Step:
    content = getattr(entry, "content", None)  # Gone after a disposal.
    values = _values(content.text) if content else {}
    if entry.action == Action.DELETED:
        return _Step(entry, model, after={}, before=values)
    earlier = getattr(entry, "earlier_text", None)
    if not earlier or (current_scope().is_review and has_drafts(model)):
        return _Step(entry, model, values)
    return _Step(entry, model, values, _values(earlier))


def _values(content_text: str) -> Values:
    return next(iter(canonical.read_content(content_text)))


def _stored_values(record: models.Model) -> Values:
    options = record._meta
    row = [getattr(record, field.attname) for field in options.concrete_fields]
    row += [sorted(each.pk for each in getattr(record, f.name).all()) for f in options.many_to_many]
    return _values(canonical.content_text(canonical.columns_of(type(record)), [row]))


def _load(references: Iterable[Reference]) -> dict[Reference, Any]:
    wanted = defaultdict(set)
    for model, pk in references:
        wanted[model].add(pk)
    found: dict[Reference, Any] = {}
    for model, ids in wanted.items():
        # Names are often made from those of related records.
        joined = [
            f.name for f in model._meta.fields if f.is_relation and f.name not in _BOOKKEEPING
        ]
        records = in_scope(model).filter(pk__in=ids)
        if joined:
            records = records.select_related(*joined)
        if issubclass(model, Fact):
            records = records.prefetch_related(*(f.name for f in model._meta.many_to_many))
        found |= {(model, record.pk): record for record in records}
    return found


def _ids(value: Any) -> list[int]:
    return value if isinstance(value, list) else [value] if isinstance(value, int) else []


def _event(step: _Step, records: dict[Reference, Any], page_record: Tracked) -> Event:
    entry = step.entry
    is_own = entry.record_key == page_record.key
    return Event(
        at=entry.at,
        who=str(entry.user or gettext("automatically")),
        action=entry.get_action_display(),
        kind=str(capfirst(step.model._meta.verbose_name)),
        name="" if is_own else str(records.get(step.record, "")),
        reason=step.after.get("correction_reason", ""),
        changes=[
            Change(
                str(capfirst(field.verbose_name)),
                _words(field, old, records),
                _words(field, new, records),
            )
            for field, old, new in step.changed_fields()
        ],
    )


def _words(field: Any, value: Any, records: dict[Reference, Any]) -> str:
    if field.is_relation:
        unknown = gettext("(not available)")
        names = [str(records.get((field.related_model, pk), unknown)) for pk in _ids(value)]
        return ", ".join(names) or text.NOTHING
    if isinstance(field, models.JSONField):
        return gettext("(detailed data)") if value else text.NOTHING
    try:
        return display.plain(field.to_python(value), field)
    except ValidationError:  # The field has changed its type since.
        return str(value)
