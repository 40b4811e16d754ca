from collections import defaultdict
from collections.abc import Iterable
from datetime import date
from typing import Any

from django.dispatch import receiver

from emfreg.accounts.models import Organisation, User
from emfreg.accounts.signals import settings_changed
from emfreg.core.models import Scoped
from emfreg.exposure.engine.visits import Window
from emfreg.exposure.models import Stay
from emfreg.exposure.services import following, totals
from emfreg.ledger.signals import fact_cancelled
from emfreg.sources.models import Place
from emfreg.sources.signals import levels_changed
from emfreg.workers.models import Worker
from emfreg.workers.signals import conditions_changed, cycles_changed


@receiver(levels_changed)
def follow_levels(places: Iterable[Place], by: User | None, **kwargs: Any) -> None:
    for operator_id, place_ids in _by_operator(places):
        following.follow_levels(operator_id, place_ids, by=by)


@receiver(settings_changed)
def follow_shift_length(
    operator: Organisation, changed: set[str], by: User | None, **kwargs: Any
) -> None:
    if "shift_hours" in changed:
        following.follow_shift_length(operator.pk, by=by)


@receiver(cycles_changed)
def follow_cycles(
    workers: Iterable[Worker], since: date | None, by: User | None, **kwargs: Any
) -> None:
    for operator_id, worker_ids in _by_operator(workers):
        following.follow_cycles(operator_id, worker_ids, since, by=by)


@receiver(conditions_changed)
def follow_conditions(
    workers: Iterable[Worker], since: date | None, by: User | None, **kwargs: Any
) -> None:
    for operator_id, worker_ids in _by_operator(workers):
        following.follow_conditions(operator_id, worker_ids, since, by=by)


@receiver(fact_cancelled, sender=Stay)
def stay_cancelled(fact: Stay, by: User | None, **kwargs: Any) -> None:
    totals.refresh(fact.operator_id, [fact.worker_id], Window.around([fact]), by=by)


def _by_operator(records: Iterable[Scoped]) -> Iterable[tuple[int, list[int]]]:
    ids = defaultdict(list)
    for record in records:
        ids[record.operator_id].append(record.pk)
    return ids.items()
