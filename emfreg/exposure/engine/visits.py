"""Stays as plain tuples, which are many times cheaper than model instances."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date, datetime, timedelta
from typing import NamedTuple

from django.db.models import Q, QuerySet

from emfreg.exposure import own_levels
from emfreg.exposure.bulk import Moment
from emfreg.exposure.models import LONGEST_STAY, Stay
from emfreg.rules.clock import local_date
from emfreg.rules.cycles import LONGEST_CYCLE_DAYS
from emfreg.rules.fields import Component

NONE_OFF: frozenset[int] = frozenset()


class Visit(NamedTuple):
    """What the dose of a stay follows from, whether the stay is recorded or only planned."""

    worker_id: int
    place_id: int
    start: datetime
    end: datetime
    exceptional: bool = False
    switched_off: frozenset[int] = NONE_OFF
    own_levels: tuple[Component, ...] = ()


class Window(NamedTuple):
    """A range of days, both included. For each worker it stands for the cycles that it touches."""

    first_day: date = date(1899, 1, 1)
    last_day: date = date(2201, 1, 1)

    @classmethod
    def between(cls, start: datetime, end: datetime) -> "Window":
        return cls(local_date(start), local_date(max(start, end - timedelta.resolution)))

    @classmethod
    def around(cls, stays: Iterable[Stay | Visit]) -> "Window":
        starts, ends = zip(*((stay.start, stay.end) for stay in stays), strict=True)
        return cls.between(min(starts), max(ends))

    def cycles(self) -> Q:
        """The stored totals that it touches. Both columns get both bounds, to suit each index."""
        reach = timedelta(days=LONGEST_CYCLE_DAYS)
        return Q(
            first_day__range=(self.first_day - reach, self.last_day),
            last_day__range=(self.first_day, self.last_day + reach),
        )


ALL_TIME = Window()


def touching(start: datetime, end: datetime) -> Q:
    """Stays with any time between the two moments."""
    return Q(start__gt=start - LONGEST_STAY, start__lt=end, end__gt=start)


def switched_off_by_stay(stays: QuerySet[Stay]) -> dict[int, frozenset[int]]:
    found = defaultdict(set)
    links = stays.filter(switched_off__isnull=False).order_by()
    for stay_id, source_id in links.values_list("pk", "switched_off"):
        found[stay_id].add(source_id)
    return {stay_id: frozenset(source_ids) for stay_id, source_ids in found.items()}


def read_visits(stays: QuerySet[Stay]) -> dict[int, Visit]:
    """By the id of the stay, in the order of the query."""
    rows = list(
        stays.values_list(
            "pk",
            "worker",
            "place",
            Moment("start"),
            Moment("end"),
            "exceptional_reason",
            "own_levels",
        )
    )
    off = switched_off_by_stay(stays) if rows else {}
    return {
        pk: Visit(
            worker_id,
            place_id,
            start,
            end,
            bool(reason),
            off.get(pk, NONE_OFF),
            tuple(own_levels.components(levels)) if levels else (),
        )
        for pk, worker_id, place_id, start, end, reason, levels in rows
    }
