"""The totals of cycles, computed from the stays."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime
from operator import attrgetter
from typing import NamedTuple

from emfreg.core.export.cells import chunks
from emfreg.core.scoping import unscoped
from emfreg.exposure.engine.doses import parts_of
from emfreg.exposure.engine.levels import Field, PlaceHistory, histories
from emfreg.exposure.engine.visits import ALL_TIME, Visit, Window, read_visits, touching
from emfreg.exposure.models import LONGEST_STAY, Stay
from emfreg.rules.clock import in_utc, local_date
from emfreg.rules.cycles import Cycle, CycleCalendar
from emfreg.rules.decree.totals import CycleTotals, DoseAccumulator
from emfreg.workers.queries import EntryConditions, calendars, entry_conditions

#: Bounds memory: workers are read in groups whose stays span about this many days in all.
_WORKER_DAYS_AT_ONCE = 40_000
_FEWEST_AT_ONCE = 2


class Figures(NamedTuple):
    """One cycle, under the names of the columns of `CycleTotal`."""

    first_day: date
    last_day: date
    shifts: int
    hours: float
    unassessed_hours: float
    ordinary_dose: float
    exceptional_dose: float
    ordinary_ceiling_ratio: float
    exceptional_ceiling_ratio: float
    largest_shift_dose: float
    share: float
    verdict: str
    provisional: bool
    stay_count: int
    controlled_stays: int
    stays_lacking_conditions: int

    @property
    def cycle(self) -> Cycle:
        return Cycle(self.first_day, self.last_day, self.shifts)

    @property
    def totals(self) -> CycleTotals:
        return CycleTotals(**{name: getattr(self, name) for name in CycleTotals.__match_args__})


@dataclass(slots=True)
class _Tally:
    doses: DoseAccumulator = field(default_factory=DoseAccumulator)
    provisional: bool = False
    stays: int = 0
    controlled: int = 0
    lacking: int = 0

    def add(self, levels: Field, hours: float, exceptional: bool, start: datetime) -> None:
        self.doses.add(levels.intensity, hours, exceptional, start)
        self.provisional |= levels.provisional

    def figures(self, cycle: Cycle) -> Figures:
        totals = self.doses.totals(cycle.shifts)
        return Figures(
            first_day=cycle.first_day,
            last_day=cycle.last_day,
            **{name: getattr(totals, name) for name in CycleTotals.__match_args__},
            share=totals.share,
            verdict=totals.verdict.value,
            provisional=self.provisional,
            stay_count=self.stays,
            controlled_stays=self.controlled,
            stays_lacking_conditions=self.lacking,
        )


def compute(
    worker_ids: Iterable[int], window: Window = ALL_TIME, planned: Iterable[Visit] = ()
) -> Iterator[dict[int, list[Figures]]]:
    """Each worker's cycles that have stays, oldest first, a group of workers at a time.

    `planned` stays are counted as if they were recorded.
    """
    extra = _by_worker(v._replace(start=in_utc(v.start), end=in_utc(v.end)) for v in planned)
    places: dict[int, PlaceHistory] = {}
    ids = sorted(set(worker_ids))
    if not ids:
        return
    cycles, conditions = calendars(ids), entry_conditions(ids)
    start = min(cycles[pk].cycle_on(window.first_day).start for pk in ids)
    end = max(cycles[pk].cycle_on(window.last_day).end for pk in ids)

    for group in chunks(
        ids, max(_FEWEST_AT_ONCE, _WORKER_DAYS_AT_ONCE // ((end - start).days + 1))
    ):
        visits = _recorded(group, start, end)
        for pk in group:
            visits[pk] += extra[pk]
        new_places = {visit.place_id for pk in group for visit in visits[pk]} - places.keys()
        # A stay is judged whole, and may reach past the last cycle.
        places |= histories(new_places, start - LONGEST_STAY, end + LONGEST_STAY)
        yield {pk: _sum(visits[pk], window, cycles[pk], places, conditions) for pk in group}


def _recorded(worker_ids: Sequence[int], start: datetime, end: datetime) -> dict[int, list[Visit]]:
    with unscoped():
        stays = Stay.objects.filter(touching(start, end), worker__in=worker_ids)
        return _by_worker(read_visits(stays).values())


def _by_worker(visits: Iterable[Visit]) -> dict[int, list[Visit]]:
    found = defaultdict(list)
    for visit in visits:
        found[visit.worker_id].append(visit)
    return found


def _sum(
    visits: Iterable[Visit],
    window: Window,
    calendar: CycleCalendar,
    places: Mapping[int, PlaceHistory],
    conditions: EntryConditions,
) -> list[Figures]:
    tallies: dict[Cycle, _Tally] = defaultdict(_Tally)
    cycle = None
    # Always in one order, so that floating-point sums come out the same to the last bit.
    for visit in sorted(visits, key=attrgetter("start")):
        start, end, place = visit.start, visit.end, places[visit.place_id]
        if cycle is None or start >= cycle.end:
            cycle = calendar.cycle_on(start)
            tally = tallies[cycle]
        is_plain = start < end <= cycle.end and not (visit.switched_off or visit.own_levels)
        # Nearly every stay is all in one cycle and one field, and need not be divided.
        if is_plain and (levels := place.field_throughout(start, end)):
            tally.add(levels, (end - start).total_seconds() / 3600, visit.exceptional, start)
            controlled = levels.controlled
        else:
            controlled = False
            for each, since, until in calendar.split(start, end):
                for part in parts_of(visit, place, since, until):
                    tallies[each].add(part.field, part.hours, visit.exceptional, since)
                    controlled |= part.field.controlled
        tally.stays += 1
        if controlled:
            tally.controlled += 1
            day = local_date(start)
            tally.lacking += bool(conditions.lacking(visit.worker_id, visit.place_id, day))
    return [
        tally.figures(cycle)
        for cycle, tally in tallies.items()
        if cycle.last_day >= window.first_day and cycle.first_day <= window.last_day
    ]
