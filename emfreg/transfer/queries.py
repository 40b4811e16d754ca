from datetime import datetime, timedelta

from django.db.models import QuerySet
from django.utils import timezone

from emfreg.core.export import Sheet
from emfreg.core.export.cells import CHUNK_ROWS
from emfreg.readers.doors import Reason
from emfreg.transfer.kinds.base import REJECTION_HEADING, Rejection
from emfreg.transfer.models import DoorEvent, Import
from emfreg.transfer.models.doors import EXIT_AWAITED


def waiting_events() -> QuerySet[DoorEvent]:
    return DoorEvent.objects.filter(state=DoorEvent.State.WAITING)


def count_for_review(at: datetime | None = None) -> int:
    """Punches that need a supervisor: not the entries of those who may still be inside."""
    recently = (at or timezone.now()) - EXIT_AWAITED
    may_pair = (Reason.NO_EXIT, Reason.NO_DIRECTION)
    return waiting_events().exclude(doubt__in=may_pair, moment__gt=recently).count()


def events_around(event: DoorEvent) -> QuerySet[DoorEvent]:
    span = event.moment - timedelta(days=1), event.moment + timedelta(days=1)
    events = DoorEvent.objects.filter(worker=event.worker_id, moment__range=span)
    return events.exclude(state=DoorEvent.State.REPEAT).select_related("place").order_by("moment")


def rejected_sheet(record: Import) -> Sheet:
    """The rejected rows under the file's own headings, so that they import once mended."""
    rows = record.rejected_rows.values_list("line", "column", "cause", "cells")
    return Sheet(
        [str(REJECTION_HEADING), *record.job.headings],
        ([Rejection(*row[:3]).message, *row[3]] for row in rows.iterator(CHUNK_ROWS)),
    )
