from datetime import date, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from emfreg.rules.clock import elapsed_hours
from emfreg.rules.cycles import Assignment, Cycle, CycleCalendar, CyclePattern
from emfreg.rules.errors import InputError
from tests.rules.builders import local, seeded

MONDAY = date(2025, 3, 3)


def test_the_default_week_turns_at_local_midnight() -> None:
    calendar = CycleCalendar()

    assert calendar.cycle_on(local("2025-03-09 23:59")) == Cycle(MONDAY, date(2025, 3, 9), 5)
    assert calendar.cycle_on(local("2025-03-10 00:00")).first_day == date(2025, 3, 10)
    assert calendar.cycle_on(date(1993, 6, 1)).first_day == date(1993, 5, 31)


@pytest.mark.parametrize(
    ("start", "end", "hours"),
    [("2025-03-29 22:00", "2025-03-30 06:00", 7), ("2025-10-25 22:00", "2025-10-26 06:00", 9)],
)
def test_a_night_across_a_clock_change(start: str, end: str, hours: int) -> None:
    cycle = CycleCalendar().cycle_on(local(start))

    assert elapsed_hours(local(start), local(end)) == hours
    assert elapsed_hours(cycle.start, cycle.end) == 160 + hours


def test_a_moment_without_a_zone_is_refused() -> None:
    with pytest.raises(ValueError, match="no time zone"):
        CycleCalendar().cycle_on(local("2025-03-03 08:00").replace(tzinfo=None))


def test_a_stay_is_divided_between_cycles() -> None:
    pieces = CycleCalendar().split(local("2025-03-09 22:00"), local("2025-03-10 06:00"))
    assert [(c.first_day.day, elapsed_hours(*span)) for c, *span in pieces] == [(3, 2), (10, 6)]


def test_an_assignment_holds_from_its_date() -> None:
    calendar = CycleCalendar([Assignment(MONDAY, CyclePattern(MONDAY, days=4, shifts=2))])

    assert list(calendar.cycles(date(2025, 3, 1), date(2025, 3, 7))) == [
        Cycle(date(2025, 2, 24), date(2025, 3, 2), 5),
        Cycle(date(2025, 3, 3), date(2025, 3, 6), 2),
        Cycle(date(2025, 3, 7), date(2025, 3, 10), 2),
    ]


def test_joining_a_pattern_midway_earns_only_its_share_of_shifts() -> None:
    pattern = CyclePattern(date(2025, 3, 13), days=28, shifts=20)
    calendar = CycleCalendar([Assignment(MONDAY, pattern)])
    assert calendar.cycle_on(MONDAY) == Cycle(MONDAY, date(2025, 3, 12), 7)


def test_a_change_waits_for_a_boundary() -> None:
    CycleCalendar().check_change(MONDAY)
    with pytest.raises(InputError, match="2025-03-03 or 2025-03-10"):
        CycleCalendar().check_change(date(2025, 3, 5))


@pytest.mark.parametrize(("days", "shifts"), [(0, 0), (36, 5), (7, 0), (7, 8)])
def test_an_impossible_pattern_is_refused(days: int, shifts: int) -> None:
    with pytest.raises(InputError):
        CyclePattern(MONDAY, days, shifts)


dates = st.dates(date(2025, 2, 1), date(2025, 4, 30))
patterns = st.builds(CyclePattern, dates, st.integers(1, 35), st.just(1))


@seeded
@given(st.lists(st.builds(Assignment, dates, patterns), max_size=4), dates)
def test_every_day_of_a_cycle_belongs_to_it(assignments: list[Assignment], day: date) -> None:
    calendar = CycleCalendar(assignments)
    cycle = calendar.cycle_on(day)
    following = cycle.last_day + timedelta(days=1)

    assert cycle.first_day <= day <= cycle.last_day
    assert calendar.cycle_on(cycle.first_day) == calendar.cycle_on(cycle.last_day) == cycle
    assert calendar.cycle_on(following).start == cycle.end
