"""Which totals a change of levels, cycles or entry conditions has outdated."""

from collections.abc import Collection
from datetime import date, datetime, timedelta

from django.db import transaction
from django.db.models import Max, Min

from emfreg.accounts.models import User
from emfreg.core.scoping import unscoped
from emfreg.exposure.engine.levels import histories
from emfreg.exposure.engine.steps import span_of_change, steps_of
from emfreg.exposure.engine.visits import ALL_TIME, Window, touching
from emfreg.exposure.models import AppliedLevels, CycleTotal, Stay
from emfreg.exposure.services import recounts
from emfreg.ledger import services as ledger
from emfreg.rules.cycles import LONGEST_CYCLE_DAYS


@transaction.atomic
def follow_levels(operator_id: int, place_ids: Collection[int], *, by: User | None) -> None:
    """Recompute the time in which the levels differ from those that the totals rest on.

    So renaming a source costs nothing, and a corrected protocol only the time that it covers.
    """
    ledger.lock(operator_id)
    worker_ids: set[int] = set()
    moments: list[datetime] = []
    with unscoped():
        applied = {row.place_id: row for row in AppliedLevels.objects.filter(place__in=place_ids)}
        for place_id, history in histories(place_ids).items():
            row = applied.get(place_id) or AppliedLevels(
                operator_id=operator_id, place_id=place_id, steps=[]
            )
            steps = steps_of(history)
            if span := span_of_change(row.steps, steps):
                stays = Stay.objects.filter(touching(*span), place=place_id)
                for worker_id, *reach in stays.values_list("worker").annotate(
                    Min("start"), Max("end")
                ):
                    worker_ids.add(worker_id)
                    moments += reach
                row.steps = steps
                row.save()
    if worker_ids:
        recounts.start(operator_id, worker_ids, Window.between(min(moments), max(moments)), by=by)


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
