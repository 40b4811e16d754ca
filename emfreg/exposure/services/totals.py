"""Keeps the stored totals equal to what the stays give."""

from collections.abc import Iterable, Iterator

from django.db import transaction

from emfreg.accounts.models import User
from emfreg.core.export.cells import chunks
from emfreg.core.scoping import operator_scope
from emfreg.exposure import bulk
from emfreg.exposure.engine.cycles import Figures
from emfreg.exposure.engine.differences import Difference, differences
from emfreg.exposure.engine.visits import ALL_TIME, Window
from emfreg.exposure.models import EXCEEDANCES, CycleTotal, Stay
from emfreg.exposure.signals import CycleChange, totals_changed, totals_replaced
from emfreg.ledger import services as ledger
from emfreg.workers.models import Worker


@transaction.atomic
def refresh(
    operator_id: int,
    worker_ids: Iterable[int],
    window: Window,
    *,
    causes: Iterable[Stay] = (),
    by: User | None,
) -> None:
    ledger.lock(operator_id)
    store(operator_id, differences(worker_ids, window), causes=causes, by=by)


def rebuild(operator_id: int, *, by: User | None = None) -> None:
    """Mend every total of an operator, a few workers to a transaction."""
    with operator_scope(operator_id):
        worker_ids = list(Worker.objects.values_list("pk", flat=True))
    for group in chunks(worker_ids, 4):
        refresh(operator_id, group, ALL_TIME, by=by)


def store(
    operator_id: int, found: Iterable[Difference], *, causes: Iterable[Stay] = (), by: User | None
) -> None:
    """Call this under the operator's lock."""
    stays = {stay.worker_id: stay for stay in causes}
    changes: list[CycleChange] = []
    for group in chunks(found, 50):
        for ids in chunks((pk for each in group for pk in each.outdated), 5000):
            CycleTotal._base_manager.filter(pk__in=ids).delete()
        bulk.insert(
            CycleTotal,
            ["operator", "worker", *Figures._fields],
            ((operator_id, each.worker_id, *new) for each in group for new in each.missing),
        )
        days = (
            figures.first_day
            for each in group
            for figures in (*each.outdated.values(), *each.missing)
        )
        worker_ids = [each.worker_id for each in group]
        totals_replaced.send(CycleTotal, worker_ids=worker_ids, since=min(days))
        for each in group:
            changes += _exceedance_changes(each, stays.get(each.worker_id))
    if changes:
        with operator_scope(operator_id):
            totals_changed.send(CycleTotal, operator_id=operator_id, changes=changes, by=by)


def _exceedance_changes(difference: Difference, stay: Stay | None) -> Iterator[CycleChange]:
    old, new = difference.outdated.values(), difference.missing
    cycles = {each.cycle for each in (*old, *new) if each.verdict in EXCEEDANCES}
    if not cycles:
        return
    before, after = ({each.cycle: each for each in side} for side in (old, new))
    for cycle in sorted(cycles, key=lambda cycle: (cycle.first_day, cycle in after)):
        was, now = (side[cycle].totals if cycle in side else None for side in (before, after))
        is_cause = stay is not None and stay.start < cycle.end and stay.end > cycle.start
        if was != now:
            yield CycleChange(difference.worker_id, cycle, was, now, stay if is_cause else None)
