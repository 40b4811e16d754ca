from datetime import UTC, datetime

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext

from emfreg.accounts.models import User
from emfreg.core.scoping import operator_scope
from emfreg.core.validators import not_in_future
from emfreg.exposure import services as exposure
from emfreg.exposure.models import Stay
from emfreg.ledger import services as ledger
from emfreg.readers.doors import Direction, Event
from emfreg.sources.models import Place
from emfreg.transfer import punches
from emfreg.transfer.models import Dismissal, DoorEvent
from emfreg.workers.models import Worker


@transaction.atomic
def record_door_event(
    worker: Worker, place: Place, moment: datetime, direction: Direction | None, *, by: User | None
) -> DoorEvent:
    """Take one punch, and log the stay that it completes. The same punch again changes nothing."""
    if worker.operator_id != place.operator_id:
        raise ValidationError({"place": gettext("This belongs to another operator.")})
    try:
        not_in_future(moment)
    except ValidationError as error:
        raise ValidationError({"moment": error}) from error
    moment = moment.astimezone(UTC).replace(microsecond=0)
    ledger.lock(place.operator_id)
    with operator_scope(place.operator_id):
        plan = punches.plan(place, [(worker.pk, Event(0, "", moment, direction))])
        for row in plan.stays:
            stay = Stay(worker=worker, place=place, start=row.start, end=row.end)
            stay.origin = Stay.Origin.DOOR_LOG
            exposure.record_stay(stay, by=by)
        plan.store_events(worker.pk, None)
        stored = DoorEvent.objects.filter(worker=worker, place=place, moment=moment)
        return (stored.filter(direction=direction) if direction else stored).earliest("pk")


@transaction.atomic
def settle_event(event: DoorEvent, start: datetime, end: datetime, *, by: User | None) -> Stay:
    """Log the stay that a punch began or ended. A punch waiting at its other end is settled too."""
    _take(event)
    if event.moment not in (start, end):
        raise ValidationError(gettext("The stay must begin or end with this punch."))
    stay = Stay(worker=event.worker, place=event.place, start=start, end=end)
    stay.origin = Stay.Origin.DOOR_LOG
    stay.note = gettext("Completed by a supervisor from one punch.")
    exposure.record_stay(stay, by=by)
    other_end = _waiting_beside(event).filter(moment__in=[start, end])
    other_end.exclude(moment=start, direction=Direction.OUT).exclude(
        moment=end, direction=Direction.IN
    ).update(state=DoorEvent.State.SETTLED)
    return stay


@transaction.atomic
def dismiss_event(event: DoorEvent, reason: str, *, by: User | None) -> Dismissal:
    _take(event, DoorEvent.State.DISMISSED)
    dismissal = Dismissal(
        worker=event.worker, place=event.place, moment=event.moment, reason=reason.strip()
    )
    return ledger.add(dismissal, by=by)


def _take(event: DoorEvent, state: DoorEvent.State = DoorEvent.State.SETTLED) -> None:
    ledger.lock(event.operator_id)
    if not _waiting_beside(event).filter(pk=event.pk).update(state=state):
        raise ValidationError(gettext("This punch has been dealt with meanwhile."))


def _waiting_beside(event: DoorEvent) -> QuerySet[DoorEvent]:
    return DoorEvent.objects.filter(
        worker=event.worker_id, place=event.place_id, state=DoorEvent.State.WAITING
    )
