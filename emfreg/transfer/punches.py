"""Fits new punches at one place in among those already stored."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple

from django.db import transaction
from django.db.models import Q

from emfreg.accounts.models import User
from emfreg.exposure import services as exposure
from emfreg.exposure.models import Stay
from emfreg.ledger import services as ledger
from emfreg.readers.doors import Direction, Event, pair_events
from emfreg.readers.doors.pairing import LONE_REASONS, REPEAT_WINDOW
from emfreg.sources.models import Place
from emfreg.transfer.models import DoorEvent, Import
from emfreg.transfer.models.doors import OVERLAP

State = DoorEvent.State


class Mark(NamedTuple):
    """What becomes of a punch. A stored one has its id, negated, for a reference."""

    event: Event
    state: State
    doubt: str = ""
    stay_start: datetime | None = None

    @property
    def is_new(self) -> bool:
        return self.event.reference >= 0


@dataclass
class Plan:
    place: Place
    #: The number of punches that were there already.
    known: int = 0
    marks: dict[int, list[Mark]] = field(default_factory=dict)
    stays: list[exposure.Row] = field(default_factory=list)

    @property
    def new(self) -> int:
        return sum(1 for _mark in self._new_marks())

    @property
    def repeats(self) -> int:
        return sum(mark.state == State.REPEAT for mark in self._new_marks())

    @property
    def waiting(self) -> int:
        return sum(mark.state == State.WAITING for mark in self._new_marks())

    def store_events(self, worker_id: int, record: Import | None) -> None:
        """All of a worker's at once, so that no break can part an entry from its exit."""
        ledger.lock(self.place.operator_id)
        record_id, created = record.pk if record else None, []
        for mark in self.marks.get(worker_id, ()):
            outcome = {
                "state": mark.state.value,
                "doubt": mark.doubt,
                "stay_start": mark.stay_start,
                "closed_by_id": None if mark.state == State.WAITING else record_id,
            }
            if not mark.is_new:
                waiting = DoorEvent.objects.filter(pk=-mark.event.reference, state=State.WAITING)
                waiting.update(**outcome)
                continue
            created.append(
                DoorEvent(
                    operator_id=self.place.operator_id,
                    worker_id=worker_id,
                    place_id=self.place.pk,
                    moment=mark.event.moment,
                    direction=str(mark.event.direction or ""),
                    brought_by_id=record_id,
                    **outcome,
                )
            )
        DoorEvent.objects.bulk_create(created, ignore_conflicts=True)

    def _new_marks(self) -> Iterator[Mark]:
        return (mark for marks in self.marks.values() for mark in marks if mark.is_new)


def plan(place: Place, punches: Iterable[tuple[int, Event]]) -> Plan:
    """Takes each punch with its worker's id, and writes nothing."""
    by_worker = defaultdict(list)
    for worker_id, event in punches:
        by_worker[worker_id].append(Event(event.reference, "", event.moment, event.direction))
    result, pairs = Plan(place), []
    for worker_id, events in by_worker.items():
        fresh, waiting, closed = _meet_stored(place, worker_id, events)
        result.known += len(events) - len(fresh)
        if not fresh:
            continue
        late = {event for event in fresh if _repeats(event, closed)}
        pairing = pair_events([*waiting, *(event for event in fresh if event not in late)])
        result.marks[worker_id] = [
            *(Mark(event, State.REPEAT) for event in (*late, *pairing.repeats)),
            *(Mark(event, State.WAITING, str(reason)) for event, reason in pairing.review),
        ]
        pairs += [(worker_id, pair) for pair in pairing.pairs]
    outcome = exposure.sort_rows(
        place.operator_id,
        (
            exposure.Row(number, worker_id, place.pk, pair.entry.moment, pair.exit.moment)
            for number, (worker_id, pair) in enumerate(pairs)
        ),
    )
    result.stays, clashing = outcome.new, {each.number for each in outcome.rejected}
    for number, (worker_id, pair) in enumerate(pairs):
        result.marks[worker_id] += (
            Mark(event, State.WAITING, OVERLAP)
            if number in clashing
            else Mark(event, State.PAIRED, stay_start=pair.entry.moment)
            for event in pair
        )
    return result


@transaction.atomic
def take_back(record: Import, worker_id: int, reason: str, by: User | None) -> None:
    """Forget the import's punches of a worker. Those from elsewhere that they closed wait again."""
    ledger.lock(record.operator_id)
    events = DoorEvent.objects.filter(worker=worker_id, place=record.place)
    own = events.filter(brought_by=record)
    paired_later = own.filter(state=State.PAIRED).exclude(closed_by=record)
    starts = [event.stay_start for event in paired_later if event.stay_start]
    as_paired = Q(worker=worker_id, place=record.place, origin=Stay.Origin.DOOR_LOG, replaces=None)
    for stay in Stay.objects.filter(as_paired, start__in=starts):
        exposure.cancel_stay(stay, reason, by=by)
    own.delete()
    for event in events.filter(Q(closed_by=record) | Q(stay_start__in=starts)):
        event.state, event.closed_by, event.stay_start = State.WAITING, None, None
        event.doubt = str(LONE_REASONS[_direction(event.direction)])
        event.save()


def _meet_stored(
    place: Place, worker_id: int, events: Sequence[Event]
) -> tuple[list[Event], list[Event], list[Event]]:
    """The events not seen before, the stored ones that wait, and closed ones nearby in order."""
    moments = [event.moment for event in events]
    near = Q(moment__range=(min(moments) - REPEAT_WINDOW, max(moments) + REPEAT_WINDOW))
    stored = DoorEvent.objects.filter(near | Q(state=State.WAITING), worker=worker_id, place=place)
    seen, fresh, waiting, closed = set(), [], [], []
    for pk, moment, direction, state in stored.order_by("moment", "-direction").values_list(
        "pk", "moment", "direction", "state"
    ):
        event = Event(-pk, "", moment, _direction(direction))
        # The same punch may come again in an export that leaves the direction out.
        seen |= {(moment, event.direction), (moment, None)}
        if state == State.WAITING:
            waiting.append(event)
        elif state != State.REPEAT:
            closed.append(event)
    for event in events:
        if (event.moment, event.direction) not in seen:
            seen.add((event.moment, event.direction))
            fresh.append(event)
    return fresh, waiting, closed


def _repeats(event: Event, closed: Sequence[Event]) -> bool:
    """Whether it is a second punch of one that was paired or settled before it arrived."""
    after = bisect_right(closed, event.moment, key=lambda each: each.moment)
    return any(
        abs(each.moment - event.moment) <= REPEAT_WINDOW
        and {each.direction, event.direction} != set(Direction)
        for each in closed[max(after - 1, 0) : after + 1]
    )


def _direction(stored: str) -> Direction | None:
    return Direction(stored) if stored else None
