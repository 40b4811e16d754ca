"""Where the stored totals differ from what the stays give."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import timedelta
from typing import NamedTuple

from emfreg.exposure.engine.cycles import Figures, compute
from emfreg.exposure.engine.visits import ALL_TIME, Visit, Window
from emfreg.exposure.models import CycleTotal
from emfreg.rules.cycles import LONGEST_CYCLE_DAYS


class Difference(NamedTuple):
    worker_id: int
    #: Stored figures that are wrong or should not be there, by the id of their row.
    outdated: dict[int, Figures]
    missing: list[Figures]


def differences(
    worker_ids: Iterable[int], window: Window = ALL_TIME, planned: Iterable[Visit] = ()
) -> Iterator[Difference]:
    """One for each worker whose totals are not as computed."""
    reach = window.first_day - timedelta(days=LONGEST_CYCLE_DAYS), window.last_day
    for group in compute(worker_ids, window, planned):
        stored: dict[int, dict[Figures, int]] = defaultdict(dict)
        begun = {(pk, own[0].first_day) for pk, own in group.items() if own}
        rows = CycleTotal._base_manager.filter(worker__in=list(group), first_day__range=reach)
        for pk, worker_id, *values in rows.values_list("pk", "worker", *Figures._fields):
            figures = Figures(*values)
            # A shorter cycle, which waits for its recount, may hold the first day of a new one.
            if figures.last_day >= window.first_day or (worker_id, figures.first_day) in begun:
                stored[worker_id][figures] = pk
        for worker_id, computed in group.items():
            left = stored[worker_id]
            missing = [figures for figures in computed if left.pop(figures, None) is None]
            if missing or left:
                yield Difference(worker_id, {pk: figures for figures, pk in left.items()}, missing)
