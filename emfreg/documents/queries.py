from collections import defaultdict
from collections.abc import Iterable

from django.db.models import Exists, OuterRef, QuerySet

from emfreg.accounts.models import Organisation
from emfreg.core.models import Tracked
from emfreg.core.scoping import current_scope
from emfreg.core.visibility import in_scope, models_named, names_one_of
from emfreg.documents.models import Attachment, Document, SiteShown
from emfreg.ledger.models import Action, Entry


def attachments_of(record: Tracked) -> QuerySet[Attachment]:
    # Whoever got hold of the record may have its files, also a worker reading the rules.
    return Attachment._base_manager.filter(
        topic=record.key, is_cancellation=False, correction__isnull=True
    ).order_by("pk")


def attachments_by_key(records: Iterable[Tracked]) -> defaultdict[str, list[Attachment]]:
    found = defaultdict(list)
    for attachment in Attachment.objects.filter(topic__in=[record.key for record in records]):
        found[attachment.topic].append(attachment)
    return found


def documents_about(record: Tracked) -> QuerySet[Document]:
    return _within_sites().filter(topic=record.key)


def with_status(documents: QuerySet[Document]) -> QuerySet[Document]:
    """So that `status` needs no query of its own."""
    withdrawal = Entry.objects.filter(record_key=OuterRef("topic"), action=Action.CANCELLED)
    state = {"is_withdrawn": Exists(withdrawal)}
    return documents.select_related("pdf", "successor").annotate(**state)


def visible_documents() -> QuerySet[Document]:
    """A reviewer sees a document only with the record that it is about."""
    documents, scope = _within_sites(), current_scope()
    if not scope.is_review:
        return documents
    topics = [
        model.objects.filter(pk__in=scope.operator_ids)
        if model is Organisation
        else in_scope(model)
        for model in models_named(documents, "topic")
    ]
    return documents.filter(names_one_of("topic", topics))


def _within_sites() -> QuerySet[Document]:
    return Document.objects.exclude(pk__in=SiteShown.beyond_scope().values("document"))
