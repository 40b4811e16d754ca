"""Work cycles: the stretches of days over which a worker's dose is averaged."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from functools import cached_property

from emfreg.rules.clock import end_of_day, local_date, start_of_day, utc_span
from emfreg.rules.errors import InputError, gettext_noop

LONGEST_CYCLE_DAYS = 35


@dataclass(frozen=True)
class CyclePattern:
    """Cycles of equal length that repeat before and after the anchor, the first day of one."""

    anchor: date
    days: int
    shifts: int

    def __post_init__(self) -> None:
        if not 1 <= self.days <= LONGEST_CYCLE_DAYS:
            raise InputError(
                gettext_noop("A work cycle lasts from 1 to %(days)s days."), days=LONGEST_CYCLE_DAYS
            )
        if not 1 <= self.shifts <= self.days:
            raise InputError(
                gettext_noop("A work cycle has at least one shift, and no more shifts than days.")
            )


WORKING_WEEK = CyclePattern(anchor=date(2024, 1, 1), days=7, shifts=5)  # Monday to Sunday


@dataclass(frozen=True)
class Assignment:
    since: date
    pattern: CyclePattern


@dataclass(frozen=True)
class Cycle:
    first_day: date
    last_day: date
    shifts: int

    @cached_property
    def start(self) -> datetime:
        return start_of_day(self.first_day)

    @cached_property
    def end(self) -> datetime:
        """The first moment of the next cycle."""
        return end_of_day(self.last_day)


class CycleCalendar:
    """One worker's cycles. Of two assignments from one day, the one given later holds."""

    def __init__(self, assignments: Iterable[Assignment] = ()) -> None:
        self._patterns = {date.min: WORKING_WEEK} | {a.since: a.pattern for a in assignments}
        self._changes = sorted(self._patterns)
        self._cycle_by_day: dict[date, Cycle] = {}

    def cycle_on(self, when: date | datetime) -> Cycle:
        day = local_date(when)
        if day not in self._cycle_by_day:
            self._cycle_by_day[day] = self._find_cycle(day)
        return self._cycle_by_day[day]

    def cycles(self, first_day: date, last_day: date) -> Iterator[Cycle]:
        """Every cycle with a day in the range."""
        day = first_day
        while day <= last_day:
            cycle = self.cycle_on(day)
            yield cycle
            day = cycle.last_day + timedelta(days=1)

    def split(self, start: datetime, end: datetime) -> Iterator[tuple[Cycle, datetime, datetime]]:
        """Divide a stay at cycle boundaries."""
        start, end = utc_span(start, end)
        while start < end:
            cycle = self.cycle_on(start)
            yield cycle, start, min(end, cycle.end)
            start = cycle.end

    def check_change(self, since: date) -> None:
        """Refuse a new assignment that would cut a running cycle short."""
        cycle = self.cycle_on(since)
        if since != cycle.first_day:
            raise InputError(
                gettext_noop(
                    "A work cycle can change only when one begins, on %(before)s or %(after)s."
                ),
                before=cycle.first_day,
                after=cycle.last_day + timedelta(days=1),
            )

    def _find_cycle(self, day: date) -> Cycle:
        following = bisect_right(self._changes, day)
        since = self._changes[following - 1]
        until = self._changes[following] if following < len(self._changes) else date.max
        pattern = self._patterns[since]
        regular_start = day - timedelta(days=(day - pattern.anchor).days % pattern.days)
        start = max(regular_start, since)
        stop = min(regular_start + timedelta(days=pattern.days), until)
        # A cycle cut short by a change loses shifts in proportion, or its dose would be diluted.
        shifts = max(1, pattern.shifts * (stop - start).days // pattern.days)
        return Cycle(start, stop - timedelta(days=1), shifts)
