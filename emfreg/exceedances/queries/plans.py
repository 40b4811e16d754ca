from collections.abc import Iterable, Iterator
from datetime import date, datetime, timedelta
from itertools import islice
from typing import NamedTuple

from django.utils import timezone

from emfreg.core.scoping import unscoped
from emfreg.exceedances.course import Course
from emfreg.exceedances.models import Exceedance, FreeShift
from emfreg.exceedances.queries.courses import courses, period_of
from emfreg.exposure.engine.visits import touching
from emfreg.exposure.models import CycleTotal, Stay
from emfreg.rules.cycles import CycleCalendar
from emfreg.rules.decree.make_good import AgreedPeriod
from emfreg.workers.queries import calendars

#: Keeps a mistyped level or year from asking for a plan without end.
LONGEST_PERIOD = timedelta(days=5 * 365)
_SATURDAY = 5
_DAYTIME_HOURS = range(5, 22)


class Proposal(NamedTuple):
    shifts: list[FreeShift]
    ends_on: date


def free_shifts_between(
    worker_ids: Iterable[int], start: datetime, end: datetime
) -> dict[int, list[FreeShift]]:
    """Each worker's shifts without exposure, agreed or still proposed, that touch the time."""
    found: dict[int, list[FreeShift]] = {worker_id: [] for worker_id in worker_ids}
    planned = Exceedance._base_manager.filter(
        worker__in=found, plans__free_shifts__start__lt=end, plans__free_shifts__end__gt=start
    )
    for course in courses(planned.distinct()):
        shifts = (each.shift for progress in course.live_plans for each in progress.shifts)
        found[course.exceedance.worker_id] += (each for each in shifts if each.overlaps(start, end))
    return found


def taken_by_others(exceedance: Exceedance) -> list[FreeShift]:
    """One free shift cannot make good two exceedances."""
    start, worker_id = exceedance.cycle.end, exceedance.worker_id
    shifts = free_shifts_between([worker_id], start, start + LONGEST_PERIOD)[worker_id]
    return [each for each in shifts if each.plan.exceedance_id != exceedance.pk]


def calendar_of(exceedance: Exceedance) -> CycleCalendar:
    with unscoped():
        return calendars([exceedance.worker_id])[exceedance.worker_id]


def period_until(exceedance: Exceedance, ends_on: date) -> AgreedPeriod:
    rows = CycleTotal._base_manager.filter(
        worker=exceedance.worker_id, first_day__range=(exceedance.first_day, ends_on)
    )
    totals = {(row.worker_id, row.cycle): row.totals for row in rows}
    return period_of(exceedance, ends_on, calendar_of(exceedance), totals)


def propose(course: Course) -> Proposal:
    """The fewest free shifts, as early as can be, and the shortest period that holds them.

    Shifts that were kept under the plan in force count towards the new one.
    """
    exceedance, calendar = course.exceedance, calendar_of(course.exceedance)
    today, limit = timezone.localdate(), exceedance.first_day + LONGEST_PERIOD
    earlier = course.live_plans[0].shifts if course.live_plans else []
    kept = [each.shift for each in earlier if each.is_kept]
    shifts = [FreeShift.on(each.day, is_night=each.is_night) for each in kept]
    first_day = max(exceedance.last_day + timedelta(days=1), today)
    with unscoped():
        stays = Stay.objects.filter(worker=exceedance.worker_id)
        in_cycle = stays.filter(touching(exceedance.cycle.start, exceedance.cycle.end))
        is_night = _works_at_night(list(in_cycle.values_list("start", "end")))
        recent = stays.filter(touching(FreeShift.on(first_day).start, timezone.now()))
        busy = list(recent.values_list("start", "end"))
    busy += [(each.start, each.end) for each in (*shifts, *taken_by_others(exceedance))]

    days = _working_days(calendar, first_day, limit)
    candidates = (FreeShift.on(day, is_night=is_night) for day in days)
    free = (each for each in candidates if not any(each.overlaps(*span) for span in busy))
    shifts += islice(free, max(course.shifts_needed - len(shifts), 0))

    cycle = calendar.cycle_on(max((each.day for each in shifts), default=first_day))
    lacking = period_until(exceedance, cycle.last_day).shifts_lacking
    while lacking > 0 and cycle.last_day < limit:
        cycle = calendar.cycle_on(cycle.last_day + timedelta(days=1))
        lacking -= cycle.shifts
        if lacking <= 0:
            lacking = period_until(exceedance, cycle.last_day).shifts_lacking
    return Proposal(shifts, cycle.last_day)


def _works_at_night(spans: list[tuple[datetime, datetime]]) -> bool:
    middles = [timezone.localtime(start + (end - start) / 2) for start, end in spans]
    return 2 * sum(each.hour not in _DAYTIME_HOURS for each in middles) > len(middles)


def _working_days(calendar: CycleCalendar, first_day: date, last_day: date) -> Iterator[date]:
    """A guess at the roster: as many days of each cycle as it has shifts, weekdays first."""
    for cycle in calendar.cycles(first_day, last_day):
        length = (cycle.last_day - cycle.first_day).days + 1
        days = [cycle.first_day + timedelta(days=offset) for offset in range(length)]
        days.sort(key=lambda day: day.weekday() >= _SATURDAY)
        yield from sorted(day for day in days[: cycle.shifts] if day >= first_day)
