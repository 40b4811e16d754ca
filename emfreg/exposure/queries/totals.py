"""Workers' cycles. All but `planned_totals` and `wrong_totals` read the stored totals only."""

from collections.abc import Collection, Iterable, Iterator
from datetime import date

from django.db.models import QuerySet

from emfreg.core.scoping import operator_scope, unscoped
from emfreg.exposure.engine.cycles import Figures, compute
from emfreg.exposure.engine.differences import differences
from emfreg.exposure.engine.visits import ALL_TIME, Visit, Window
from emfreg.exposure.models import EXCEEDANCES, CycleTotal
from emfreg.workers.models import Worker
from emfreg.workers.queries import calendars


def cycle_totals(worker_ids: Iterable[int], first: date, last: date) -> dict[int, list[CycleTotal]]:
    """Every cycle with a day in the range, oldest first; one without stays is an unsaved row."""
    ids = list(worker_ids)
    with unscoped():  # A row that the asker may not see must not pass for an empty cycle.
        rows = totals_in(Window(first, last)).filter(worker__in=ids)
    stored = {(row.worker_id, row.first_day): row for row in rows}
    return {
        pk: [
            stored.get((pk, cycle.first_day)) or CycleTotal.empty(pk, cycle)
            for cycle in calendar.cycles(first, last)
        ]
        for pk, calendar in calendars(ids).items()
    }


def current_totals(worker_ids: Iterable[int], on: date) -> dict[int, CycleTotal]:
    return {pk: cycles[0] for pk, cycles in cycle_totals(worker_ids, on, on).items()}


def totals_in(window: Window) -> QuerySet[CycleTotal]:
    return CycleTotal.objects.filter(window.cycles())


def exceeded_cycles(window: Window = ALL_TIME) -> QuerySet[CycleTotal]:
    """Those that open an exceedance: `exceptional` and `exceeded`."""
    return totals_in(window).filter(verdict__in=EXCEEDANCES)


def unassessed_cycles(window: Window = ALL_TIME) -> QuerySet[CycleTotal]:
    return totals_in(window).filter(unassessed_hours__gt=0)


def cycles_lacking_conditions(window: Window = ALL_TIME) -> QuerySet[CycleTotal]:
    return totals_in(window).filter(stays_lacking_conditions__gt=0)


def planned_totals(planned: Collection[Visit]) -> dict[int, list[Figures]]:
    """By worker, what the cycles of these stays would come to if they took place."""
    if not planned:
        return {}
    groups = compute({visit.worker_id for visit in planned}, Window.around(planned), planned)
    return {pk: cycles for group in groups for pk, cycles in group.items()}


def wrong_totals(operator_id: int) -> Iterator[tuple[int, date]]:
    """The worker and first day of each stored total that is wrong, missing or should not be."""
    with operator_scope(operator_id):
        worker_ids = list(Worker.objects.values_list("pk", flat=True))
    for each in differences(worker_ids):
        for day in sorted({row.first_day for row in (*each.outdated.values(), *each.missing)}):
            yield each.worker_id, day
