from datetime import datetime, timedelta

from django.db.models import Q, QuerySet
from django.utils import timezone

from emfreg.door.models import CheckIn
from emfreg.exposure.queries import stays_for_narrowing
from emfreg.sources.models import Place
from emfreg.workers.models import Worker

RECENT = timedelta(days=90)
MOST_PLACES = 20


def _check_ins() -> QuerySet[CheckIn]:
    return CheckIn.objects.select_related("worker", "place").order_by("start", "pk")


def open_check_ins() -> QuerySet[CheckIn]:
    """Those of people inside, and those that wait to be settled."""
    return _check_ins().filter(closed_at=None)


def forgotten_check_outs(at: datetime | None = None) -> QuerySet[CheckIn]:
    """The check-ins that waited for a supervisor at that moment, for whatever cause."""
    at = at or timezone.now()
    return _check_ins().filter(Q(closed_at=None) | Q(closed_at__gt=at), overdue_at__lte=at)


def places_of(worker: Worker) -> list[Place]:
    """Where the worker stayed lately; for a newcomer, the places meant for workers."""
    stays = stays_for_narrowing().filter(worker=worker, start__gte=timezone.now() - RECENT)
    visited = list(Place.objects.filter(pk__in=stays.values("place"))[:MOST_PLACES])
    return visited or list(Place.objects.filter(use=Place.Use.WORKERS)[:MOST_PLACES])
