"""Each takes the same number of queries for any number of workers, places and stays."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from datetime import datetime, timedelta

from django.utils import timezone

from emfreg.core.scoping import unscoped
from emfreg.door.admission import Admission, Balance
from emfreg.door.models import CheckIn
from emfreg.door.queries.check_ins import open_check_ins
from emfreg.exceedances.queries import free_shifts_between
from emfreg.exposure.models import LONGEST_STAY
from emfreg.exposure.queries import Window, cycle_totals, place_levels, planned_totals
from emfreg.rules.clock import local_date
from emfreg.sources.models import Place
from emfreg.workers.models import Worker
from emfreg.workers.queries import at_work, entry_conditions


def balances(
    worker_ids: Collection[int], window: Window, check_ins: Iterable[CheckIn]
) -> dict[int, list[Balance]]:
    """Each worker's cycles in the window, oldest first, with these open check-ins counted."""
    now = timezone.now()
    stored = cycle_totals(worker_ids, *window)
    visits = [
        visit
        for visit in (each.longest_visit(now) for each in check_ins)
        if any(
            visit.start < row.cycle.end and visit.end >= row.cycle.start
            for row in stored[visit.worker_id]
        )
    ]
    running = {(pk, row.cycle): row for pk, rows in planned_totals(visits).items() for row in rows}
    return {
        pk: [
            Balance(latest.cycle, latest.totals, latest.provisional)
            for latest in (running.get((pk, row.cycle), row) for row in rows)
        ]
        for pk, rows in stored.items()
    }


def admissions(
    pairs: Sequence[tuple[Worker, Place]],
    start: datetime | None = None,
    length: timedelta = timedelta.resolution,
    *,
    full_power: bool = False,
) -> list[Admission]:
    """Now, or for a stay planned from `start`."""
    if not pairs:
        return []
    start = start or timezone.now()
    day = local_date(start)
    worker_ids = {worker.pk for worker, _place in pairs}
    with unscoped():  # The answer must not depend on who asks.
        levels = place_levels([place for _worker, place in pairs], start, full_power=full_power)
        check_ins = list(open_check_ins().filter(worker__in=worker_ids))
        cycles = balances(worker_ids, Window(day, day), check_ins)
        conditions = entry_conditions(worker_ids)
        free_shifts = free_shifts_between(worker_ids, start, start + LONGEST_STAY)
        working = set(at_work(day).filter(pk__in=worker_ids).values_list("pk", flat=True))
    until_free = {
        pk: min((each.start - start for each in shifts), default=None)
        for pk, shifts in free_shifts.items()
    }
    still_open = defaultdict(list)
    for each in check_ins:
        still_open[each.worker_id].append(each)
    return [
        Admission(
            worker=worker,
            levels=levels[place.pk],
            balance=cycles[worker.pk][0],
            open_check_ins=still_open[worker.pk],
            is_at_work=worker.pk in working,
            lacking=conditions.lacking(worker.pk, place.pk, day),
            unread_rules=[
                rules
                for rules in conditions.rules_at(place.pk, day)
                if not conditions.knows(worker.pk, rules, day)
            ],
            in_free_shift=any(each.start < start + length for each in free_shifts[worker.pk]),
            until_free_shift=until_free[worker.pk],
            at_full_power=full_power,
        )
        for worker, place in pairs
    ]


def admission_of(worker: Worker, place: Place) -> Admission:
    return admissions([(worker, place)])[0]


def inside_now() -> list[Admission]:
    """Everyone inside, earliest first. The check-in of each is its `inside_here`."""
    inside = open_check_ins().filter(overdue_at__gt=timezone.now())
    found = admissions([(each.worker, each.place) for each in inside])
    return [each for each in found if each.inside_here]
