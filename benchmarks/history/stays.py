"""One stay for each worker on each weekday, in the early morning."""

import random
from collections.abc import Iterator
from datetime import date, timedelta

import time_machine

from benchmarks.history.works import LOGINS, Works
from emfreg.demo.cast import on
from emfreg.door import services as door
from emfreg.exceedances.models import FreeShift
from emfreg.exposure import services as exposure
from emfreg.exposure.models import Stay
from emfreg.sources.models import Place

#: So many stays of each import are then corrected by hand.
CORRECTED = 2


def weekdays(first: date, last: date) -> list[date]:
    days = (first + timedelta(days=offset) for offset in range((last - first).days + 1))
    return [day for day in days if day.isoweekday() <= 5]


def import_log(works: Works, first: date, last: date) -> None:
    cast, rows = works.cast, _rows(works, first, last)
    outcome = exposure.import_stays(cast.operator.pk, rows, name=f"Do {last}", by=cast.officer)
    assert not outcome.rejected, outcome.rejected[0]
    for stay in Stay.objects.filter(batch=outcome.batch).order_by("-start", "pk")[:CORRECTED]:
        corrected = Stay.objects.get(pk=stay.pk)
        corrected.end -= timedelta(minutes=5)
        exposure.correct_stay(stay, corrected, (), "Preklep.", by=cast.officer)


def use_door(works: Works, day: date) -> None:
    """Those who have a login check in and out. The others' stays are imported."""
    workers = {worker.pk: worker for worker in works.workers[-LOGINS:]}
    places, rows = Place.objects.in_bulk(), list(_rows(works, day, day))
    others = [row for row in rows if row.worker_id not in workers]
    with time_machine.travel(on(day, 20)):
        exposure.import_stays(works.cast.operator.pk, others, name=str(day), by=works.cast.officer)
    for row in (row for row in rows if row.worker_id in workers):
        with time_machine.travel(row.start):
            entry = door.check_in(
                workers[row.worker_id], places[row.place_id], by=works.cast.officer
            )
        with time_machine.travel(row.end):
            door.check_out(entry, by=works.cast.officer)


def _rows(works: Works, first: date, last: date) -> Iterator[exposure.Row]:
    """Four in five are at the controlled place. Shifts without exposure are kept."""
    chance = random.Random(first.toordinal())
    shifts = FreeShift.objects.filter(day__range=(first, last))
    free = set(shifts.values_list("plan__exceedance__worker", "day"))
    for day in weekdays(first, last):
        for line in works.lines:
            for worker in line.crew:
                start = on(day, 6) + timedelta(minutes=chance.randrange(60))
                end = start + timedelta(minutes=chance.randrange(30, 70))
                place = line.station if chance.random() < 0.8 else line.bench
                if (worker.pk, day) not in free:
                    yield exposure.Row(1, worker.pk, place.pk, start, end)
