"""When things happen. Days are counted back from today, so every copy has the same recent past."""

from collections.abc import Callable
from datetime import timedelta
from typing import NamedTuple

import time_machine
from django.db import transaction
from django.utils import translation

from benchmarks.history import events, stays
from benchmarks.history.works import Line, Works, found
from emfreg.demo.cast import Cast, days_ago, on
from emfreg.surveys.models import Reason

YEAR = 364
IMPORT_EVERY = 91


class Routine(NamedTuple):
    event: Callable[[Cast, Line], object]
    #: Days until it happens at the same source again. The sources take turns, evenly spaced.
    every: int
    #: How many days ago it last happened at the first source.
    last: int


ROUTINES = [
    Routine(events.qualify, YEAR, 12),
    Routine(events.renew_rules, 5 * YEAR, 40),
    Routine(events.maintain, 28, 2),
    Routine(events.announce_test, YEAR, 2),
    Routine(events.hold_test, YEAR, 2 - 7),
    Routine(events.change_source, 4 * YEAR, 23),
    Routine(events.break_and_repair, 2 * YEAR, 17),
    Routine(events.have_accident, 2 * YEAR, 45),
]


def live(crews: int, crew_size: int, days: int) -> None:
    today, door_day = days_ago(0), stays.weekdays(days_ago(7), days_ago(1))[-1]
    logged_until = today - timedelta(days=days + 1)
    with translation.override("sk"):
        with time_machine.travel(on(logged_until, 20)), transaction.atomic():
            works = _begin(crews, crew_size)
        for age in range(days, 0, -1):
            day = today - timedelta(days=age)
            with time_machine.travel(on(day, 20)), transaction.atomic():
                _follow_routines(works, age)
                if day < door_day and (door_day - day).days % IMPORT_EVERY == 1:
                    stays.import_log(works, logged_until + timedelta(days=1), day)
                    logged_until = day
        with transaction.atomic():
            stays.use_door(works, door_day)
        with time_machine.travel(on(days_ago(1), 21)):
            events.break_source(works.cast, works.lines[0])


def _begin(crews: int, crew_size: int) -> Works:
    works = found(crews, crew_size)
    events.assess_risk(works.cast, works.lines[0])
    for line in works.lines:
        events.measure(works.cast, line, Reason.FIRST, hour=0)
        events.renew_rules(works.cast, line)
        events.qualify(works.cast, line)
    return works


def _follow_routines(works: Works, age: int) -> None:
    for event, every, last in ROUTINES:
        for turn, line in enumerate(works.lines):
            if (age - last - turn * every // len(works.lines)) % every == 0:
                event(works.cast, line)
    if age % YEAR == 30:
        events.assess_risk(works.cast, works.lines[0])
