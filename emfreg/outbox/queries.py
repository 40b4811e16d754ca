from collections import defaultdict
from collections.abc import Iterable
from datetime import datetime, timedelta

from django.db.models import Exists, OuterRef, QuerySet
from django.utils import timezone

from emfreg.core.access import Actor
from emfreg.core.models import Tracked
from emfreg.outbox.models import Delivery, Notice, ReadMark

#: The count in the menu looks no further back, so that it stays as fast in year twenty.
COUNTED_NOTICES = 500
NEAR_DEADLINE = timedelta(days=2)
JUST_MISSED = timedelta(days=7)


def notices_about(*records: Tracked) -> QuerySet[Notice]:
    notices = Notice.objects.filter(topic__in=[record.key for record in records])
    return notices.select_related("recipient").prefetch_related("deliveries").order_by("pk")


def notices_by_key(records: Iterable[Tracked]) -> defaultdict[str, list[Notice]]:
    found, about = defaultdict(list), list(records)
    for notice in notices_about(*about) if about else ():
        found[notice.topic].append(notice)
    return found


def inbox(actor: Actor) -> QuerySet[Notice]:
    """What was sent to the organisation stays its own, even if it no longer supervises the site."""
    marks = ReadMark._base_manager.filter(notice=OuterRef("pk"), user=actor.user)
    received = Notice._base_manager.filter(recipient=actor.organisation)
    return received.annotate(is_read=Exists(marks)).order_by("-pk")


def unread(actor: Actor) -> QuerySet[Notice]:
    return inbox(actor).filter(is_read=False)  # type: ignore[misc]


def unread_count(actor: Actor) -> int:
    latest = inbox(actor).values("pk")[:COUNTED_NOTICES]
    return unread(actor).filter(pk__in=latest).count()


def undelivered(at: datetime | None = None) -> QuerySet[Notice]:
    at = at or timezone.now()
    deliveries = Delivery.objects.filter(notice=OuterRef("pk"), delivered_at__lte=at)
    return Notice.objects.filter(~Exists(deliveries), entered_at__lte=at)


def undelivered_near_deadline(at: datetime | None = None) -> QuerySet[Notice]:
    """Due within two days, or missed within the last week. The most urgent comes first."""
    at = at or timezone.now()
    near = undelivered(at).filter(deadline__range=(at - JUST_MISSED, at + NEAR_DEADLINE))
    return near.select_related("recipient").prefetch_related("deliveries").order_by("deadline")
