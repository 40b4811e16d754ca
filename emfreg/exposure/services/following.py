"""Which totals a change of levels, cycles or entry conditions has outdated."""

from collections.abc import Collection
from datetime import date, datetime, timedelta

from django.db import transaction
from django.db.models import Max, Min

from emfreg.accounts.models import User
from emfreg.core.scoping import operator_scope, unscoped
from emfreg.exposure.engine.levels import histories
from emfreg.exposure.engine.steps import span_of_change, steps_of
from emfreg.exposure.engine.visits import ALL_TIME, Window, touching
from emfreg.exposure.models import AppliedLevels, CycleTotal, Stay
from emfreg.exposure.services import recounts
from emfreg.ledger import services as ledger
from emfreg.rules.cycles import LONGEST_CYCLE_DAYS
from emfreg.sources.models import Place
from emfreg.workers.models import Worker


@transaction.atomic
def follow_levels(operator_id: int, place_ids: Collection[int], *, by: User | None) -> None:
    """Recompute the time in which the levels differ from those that the totals rest on.

    So renaming a source costs nothing, and a corrected protocol only the time that it covers.
    """
    ledger.lock(operator_id)
    worker_ids: set[int] = set()
    moments: list[datetime] = []
    with unscoped():
        for place_id, span in _apply_levels(operator_id, place_ids).items():
            stays = Stay.objects.filter(touching(*span), place=place_id)
            for worker_id, *reach in stays.values_list("worker").annotate(Min("start"), Max("end")):
                worker_ids.add(worker_id)
                moments += reach
    if worker_ids:
        recounts.start(operator_id, worker_ids, Window.between(min(moments), max(moments)), by=by)


@transaction.atomic
def follow_shift_length(operator_id: int, *, by: User | None) -> None:
    """It bears on every place at all times, so no stay is searched for."""
    ledger.lock(operator_id)
    with operator_scope(operator_id):
        _apply_levels(operator_id, list(Place.objects.values_list("pk", flat=True)))
        worker_ids = list(Worker.objects.values_list("pk", flat=True))
    recounts.start(operator_id, worker_ids, ALL_TIME, by=by)


def follow_cycles(
    operator_id: int, worker_ids: Collection[int], since: date | None, *, by: User | None
) -> None:
    # The cycle that was running on that day may now end before it.
    window = Window(since - timedelta(days=LONGEST_CYCLE_DAYS)) if since else ALL_TIME
    recounts.start(operator_id, worker_ids, window, by=by)


@transaction.atomic
def follow_conditions(
    operator_id: int, worker_ids: Collection[int], since: date | None, *, by: User | None
) -> None:
    """Entry conditions matter only to cycles with a stay in a controlled place."""
    ledger.lock(operator_id)
    window = Window(since) if since else ALL_TIME
    touched = CycleTotal._base_manager.filter(
        window.cycles(), worker__in=worker_ids, controlled_stays__gt=0
    )
    spans = list(touched.values_list("worker").annotate(Min("first_day"), Max("last_day")))
    if spans:
        workers, first_days, last_days = zip(*spans, strict=True)
        recounts.start(operator_id, workers, Window(min(first_days), max(last_days)), by=by)


def _apply_levels(
    operator_id: int, place_ids: Collection[int]
) -> dict[int, tuple[datetime, datetime]]:
    """Note the levels that the totals will rest on. By place, the time in which they are new."""
    applied = {row.place_id: row for row in AppliedLevels.objects.filter(place__in=place_ids)}
    changed = {}
    for place_id, history in histories(place_ids).items():
        row = applied.get(place_id) or AppliedLevels(
            operator_id=operator_id, place_id=place_id, steps=[]
        )
        steps = steps_of(history)
        if span := span_of_change(row.steps, steps):
            changed[place_id], row.steps = span, steps
            row.save()
    return changed
