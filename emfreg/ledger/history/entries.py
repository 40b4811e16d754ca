"""Which entries make up a record's history. Each is found by an index on its keys."""

from django.db import connection
from django.db.models import Exists, OuterRef, Q, QuerySet, Subquery

from emfreg.core.models import Fact, Frozen, Record, Tracked
from emfreg.core.registry import models_of
from emfreg.core.scoping import current_scope
from emfreg.core.visibility import in_scope, models_named, names_one_of
from emfreg.ledger.models import Action, Content, Entry

_VERSIONS = """
    WITH RECURSIVE older(id, replaces_id) AS (
        SELECT id, replaces_id FROM {table} WHERE id = %s
        UNION SELECT f.id, f.replaces_id FROM {table} f JOIN older ON f.id = older.replaces_id
    ), newer(id) AS (
        SELECT id FROM {table} WHERE id = %s
        UNION SELECT f.id FROM {table} f JOIN newer ON f.replaces_id = newer.id
    )
    SELECT id FROM older UNION SELECT id FROM newer
"""


def entries_of(record: Tracked) -> QuerySet[Entry]:
    """Newest first: those of the record, its other versions and its children."""
    keys = _version_keys(record)
    parents = keys + _keys_of_children_without_page(keys)
    entries = Entry.objects.filter(Q(record_key__in=keys) | Q(parent_key__in=parents))
    if isinstance(record, Record) and current_scope().is_review:
        entries = _for_reviewers(entries, record)
    earlier = Content.objects.filter(
        entry__record_key=OuterRef("record_key"), entry__sequence__lt=OuterRef("sequence")
    )
    return (
        entries.select_related("user", "content")
        .annotate(earlier_text=Subquery(earlier.order_by("-entry__sequence").values("text")[:1]))
        .order_by("-sequence")
    )


def has_drafts(model: type[Tracked]) -> bool:
    is_editable = issubclass(model, Record) and not issubclass(model, Frozen)
    return is_editable and bool(getattr(model, "shown_to_reviewers", None))


def _version_keys(record: Tracked) -> list[str]:
    if not isinstance(record, Fact):
        return [record.key]
    table = connection.ops.quote_name(record._meta.db_table)
    with connection.cursor() as cursor:
        cursor.execute(_VERSIONS.format(table=table), [record.pk, record.pk])
        return [f"{record._meta.label_lower}:{pk}" for (pk,) in cursor.fetchall()]


def _keys_of_children_without_page(keys: list[str]) -> list[str]:
    """Their own children would otherwise be in no page's history."""
    tracked = models_of(Tracked)
    parents = {m._meta.get_field(m.parent_field).related_model for m in tracked if m.parent_field}
    labels = [
        model._meta.label_lower
        for model in tracked
        if model in parents and model.get_absolute_url is Tracked.get_absolute_url
    ]
    children = Entry.objects.filter(parent_key__in=keys, model_label__in=labels)
    return list(children.values_list("record_key", flat=True).distinct())


def _for_reviewers(entries: QuerySet[Entry], record: Record) -> QuerySet[Entry]:
    """Only records in their scope; of what began as a draft, only what was handed in or stands."""
    models = models_named(entries, "record_key")
    # A file that was attached to a draft and taken off again is part of the draft.
    only_standing = has_drafts(type(record))
    visible = [model.objects.all() if only_standing else in_scope(model) for model in models]
    later = Entry.objects.filter(
        record_key=OuterRef("record_key"), sequence__gt=OuterRef("sequence")
    )
    return entries.filter(names_one_of("record_key", visible)).filter(
        ~Q(model_label__in=[model._meta.label_lower for model in models if has_drafts(model)])
        | Q(action__in=[Action.SUBMITTED, Action.ISSUED])
        | ~Exists(later)
    )
