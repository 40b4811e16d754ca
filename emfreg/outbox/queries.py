from collections import defaultdict
from collections.abc import Iterable

from django.db.models import QuerySet

from emfreg.core.models import Tracked
from emfreg.outbox.models import Notice


def notices_about(*records: Tracked) -> QuerySet[Notice]:
    notices = Notice.objects.filter(topic__in=[record.key for record in records])
    return notices.select_related("recipient").prefetch_related("deliveries").order_by("pk")


def notices_by_key(records: Iterable[Tracked]) -> defaultdict[str, list[Notice]]:
    found = defaultdict(list)
    for notice in notices_about(*records):
        found[notice.topic].append(notice)
    return found
