from collections import defaultdict
from collections.abc import Iterable

from django.db.models import QuerySet

from emfreg.core.models import Tracked
from emfreg.documents.models import Attachment, Document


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
    return Document.objects.filter(topic=record.key)
