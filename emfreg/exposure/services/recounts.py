"""Totals computed again after a change: at once if that is quick, or else in the background.

The running cycles never wait, since the door admits workers by them.
"""

from collections.abc import Collection, Iterable, Iterator
from datetime import timedelta

from django.db import transaction
from django.db.models import Q, Sum
from django.utils import timezone

from emfreg.accounts.models import User
from emfreg.core import background
from emfreg.exposure.engine.visits import Window
from emfreg.exposure.models import CycleTotal, Recount
from emfreg.exposure.services import totals
from emfreg.ledger import services as ledger

#: So many stays take about half a second, for which the operator's other writers wait.
STAYS_AT_ONCE = 6000


@transaction.atomic
def start(
    operator_id: int, worker_ids: Collection[int], window: Window, *, by: User | None
) -> None:
    ledger.lock(operator_id)
    today = timezone.localdate()
    yesterday = today - timedelta(days=1)
    touched = CycleTotal._base_manager.filter(window.cycles(), worker__in=worker_ids)
    stay_counts = dict(touched.values_list("worker").annotate(Sum("stay_count")))
    if window.first_day >= yesterday or sum(stay_counts.values()) <= STAYS_AT_ONCE:
        totals.refresh(operator_id, worker_ids, window, by=by)
        return
    totals.refresh(operator_id, worker_ids, Window(yesterday, max(window.last_day, today)), by=by)
    Recount._base_manager.bulk_create(
        Recount(
            operator_id=operator_id,
            worker_id=worker_id,
            stay_count=count,
            by=by,
            **window._asdict(),
        )
        for worker_id, count in sorted(stay_counts.items())
    )
    background.wake("emfreg.exposure.tasks.finish_recounts")


def finish_recounts(operator_id: int, worker_ids: Collection[int] | None = None) -> None:
    """Bring these workers' totals up to date, or everyone's, in short transactions."""
    own = Recount._base_manager.filter(operator=operator_id)
    waiting = own.filter(Q() if worker_ids is None else Q(worker__in=worker_ids), is_done=False)
    while waiting.exists():
        with transaction.atomic():
            ledger.lock(operator_id)
            if turn := list(_one_turn(waiting.order_by("pk"))):
                workers, first = [each.worker_id for each in turn], turn[0]
                totals.refresh(operator_id, workers, _window(first), by=first.by)
                own.filter(pk__in=[each.pk for each in turn]).update(is_done=True)
            if not own.filter(is_done=False).exists():
                own.delete()


def _one_turn(waiting: Iterable[Recount]) -> Iterator[Recount]:
    """The first, and as many of those that follow from the same change as fit beside it."""
    first, stays = None, 0
    for each in waiting:
        stays += each.stay_count
        if first and (stays > STAYS_AT_ONCE or not _are_alike(first, each)):
            return
        first = first or each
        yield each


def _window(recount: Recount) -> Window:
    return Window(recount.first_day, recount.last_day)


def _are_alike(one: Recount, other: Recount) -> bool:
    return (_window(one), one.by_id) == (_window(other), other.by_id)
