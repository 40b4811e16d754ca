"""The one way to write a record: validated, saved and chained in one transaction.

Other apps import this as `from emfreg.ledger import services as ledger`.
"""

import copy
import secrets
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, TypeVar

from django.apps import apps
from django.core.exceptions import ValidationError
from django.db import connection, models, transaction
from django.utils import timezone
from django.utils.translation import gettext

from emfreg.core.models import Fact, Frozen, Record, Tracked
from emfreg.core.scoping import unscoped
from emfreg.ledger import canonical
from emfreg.ledger.models import Action, Content, Entry
from emfreg.ledger.signals import entry_appended, fact_cancelled

if TYPE_CHECKING:
    from emfreg.accounts.models import User

TrackedT = TypeVar("TrackedT", bound=Tracked)
FactT = TypeVar("FactT", bound=Fact)
Links = Iterable[models.Model]


def lock(organisation_id: int) -> None:
    """Make the organisation's other writers wait until this transaction ends.

    A service that checks and then writes calls this first. SQLite has one writer anyway.
    """
    if connection.features.has_select_for_update:
        organisations = apps.get_model("accounts.Organisation").objects.filter(pk=organisation_id)
        list(organisations.select_for_update(no_key=True).values_list("pk"))


@transaction.atomic
def add(
    record: TrackedT, *, by: "User | None", action: Action = Action.CREATED, **links: Links
) -> TrackedT:
    """Store a new record; `links` fill its many-to-many fields."""
    if isinstance(record, Record):
        record.entered_at, record.entered_by = timezone.now(), by
        if not record.operator_id and record.parent:
            record.operator_id = record.parent.chain_id
    return _save(record, action, by, links, force_insert=True)


@transaction.atomic
def change(
    record: TrackedT, *, by: "User | None", action: Action = Action.CHANGED, **links: Links
) -> TrackedT:
    if isinstance(record, Frozen):
        raise TypeError(f"{record.key} is frozen")
    return _save(record, action, by, links, force_insert=False)


def save(record: TrackedT, *, by: "User | None", **links: Links) -> TrackedT:
    write = add if record.pk is None else change
    return write(record, by=by, action=Action.CHANGED if record.pk else Action.CREATED, **links)


@transaction.atomic
def delete(record: Tracked, *, by: "User | None") -> None:
    """Remove a draft or a part of one. Its last state stays in the ledger."""
    if isinstance(record, Frozen):
        raise TypeError(f"{record.key} is frozen")
    _append_record(record, Action.DELETED, by)
    record.delete()


@transaction.atomic
def correct(
    fact: FactT, corrected: FactT, reason: str, *, by: "User | None", **links: Links
) -> FactT:
    """Append `corrected`, which may be an edited copy of `fact`, in its place."""
    return add(_successor(fact, corrected, reason), by=by, action=Action.CORRECTED, **links)


@transaction.atomic
def cancel(fact: FactT, reason: str, *, by: "User | None") -> FactT:
    cancellation = _successor(fact, fact, reason)
    cancellation.is_cancellation = True
    cancellation.entered_at, cancellation.entered_by = timezone.now(), by
    # Not validated: a wrong fact must be cancellable whatever is wrong with it.
    cancellation.save(force_insert=True)
    _append_record(cancellation, Action.CANCELLED, by)
    fact_cancelled.send(type(fact), fact=fact, reason=reason, by=by)
    return cancellation


@transaction.atomic
def record_batch(
    model: type[Frozen],
    rows: Sequence[Sequence[object]],
    *,
    organisation_id: int,
    worker_id: int | None,
    by: "User | None",
    action: Action = Action.IMPORTED,
) -> Entry:
    """Chain stored rows, in the order of `canonical.columns_of`, as one entry.

    They must all be one worker's, so that they can be disposed of together.
    """
    entry = Entry(organisation_id=organisation_id, action=action, user=by)
    return _append(entry, model, rows, worker_id)


def head(organisation_id: int) -> Entry | None:
    return Entry.objects.filter(organisation_id=organisation_id).order_by("sequence").last()


def require_standing(fact: Fact) -> None:
    if not fact.stands:
        raise ValidationError(gettext("This entry has already been corrected or cancelled."))


def _successor(fact: FactT, values: FactT, reason: str) -> FactT:
    lock(fact.chain_id)
    if not reason.strip():
        raise ValidationError({"reason": gettext("Give a reason.")})
    require_standing(fact)
    successor = copy.copy(values)
    successor.pk, successor._state.adding = None, True
    successor._state.fields_cache.pop("correction", None)
    successor.replaces, successor.correction_reason = fact, reason
    return successor


def _save(
    record: TrackedT,
    action: Action,
    by: "User | None",
    links: dict[str, Links],
    *,
    force_insert: bool,
) -> TrackedT:
    if record.chain_id:
        lock(record.chain_id)
    with unscoped():
        record.full_clean()
    record.save(force_insert=force_insert)
    for name, targets in links.items():
        getattr(record, name).set(targets)
    _append_record(record, action, by)
    return record


def _append_record(record: Tracked, action: Action, by: "User | None") -> None:
    parent = record.parent
    entry = Entry(
        organisation_id=record.chain_id,
        action=action,
        user=by,
        record_key=record.key,
        parent_key=parent.key if parent else "",
    )
    _append(entry, type(record), [canonical.row_of(record)], record.subject_id)


def _append(
    entry: Entry, model: type[Tracked], rows: Sequence[Sequence[object]], worker_id: int | None
) -> Entry:
    lock(entry.organisation_id)
    previous = head(entry.organisation_id)
    salt, text = secrets.token_hex(16), canonical.content_text(canonical.columns_of(model), rows)
    entry.sequence = previous.sequence + 1 if previous else 1
    entry.previous_hash = previous.hash if previous else ""
    entry.format_version = canonical.FORMAT_VERSION
    entry.at = timezone.now()
    entry.model_label = model._meta.label_lower
    entry.content_digest = canonical.content_digest(salt, text)
    entry.hash = canonical.entry_hash(entry)
    entry.save(force_insert=True)
    Content.objects.create(entry=entry, worker_id=worker_id, salt=salt, text=text)
    entry_appended.send(model, entry=entry)
    return entry
