"""Workers' cycles. All but `planned_totals` read the stored totals only."""

from collections.abc import Collection, Iterable
from datetime import date

from django.db.models import QuerySet

from emfreg.core.scoping import unscoped
from emfreg.exposure.engine.cycles import Figures, compute
from emfreg.exposure.engine.visits import ALL_TIME, Visit, Window
from emfreg.exposure.models import CycleTotal, Recount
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


def totals_in(window: Window) -> QuerySet[CycleTotal]:
    return CycleTotal.objects.filter(window.cycles())


def awaiting_recount(totals: Collection[CycleTotal]) -> set[CycleTotal]:
    """Those that a change may have outdated, and that the background has not yet replaced."""
    waiting = Recount.objects.filter(worker__in={each.worker_id for each in totals}, is_done=False)
    return {
        total
        for recount in waiting
        for total in totals
        if total.worker_id == recount.worker_id
        and total.first_day <= recount.last_day
        and total.last_day >= recount.first_day
    }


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
