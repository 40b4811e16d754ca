"""Where the stored totals differ from what the stays give."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from emfreg.exposure.engine.cycles import Figures, compute
from emfreg.exposure.engine.visits import ALL_TIME, Visit, Window
from emfreg.exposure.models import CycleTotal


class Difference(NamedTuple):
    worker_id: int
    #: Stored figures that are wrong or should not be there, by the id of their row.
    outdated: dict[int, Figures]
    missing: list[Figures]


def differences(
    worker_ids: Iterable[int], window: Window = ALL_TIME, planned: Iterable[Visit] = ()
) -> Iterator[Difference]:
    """One for each worker whose totals are not as computed."""
    for group in compute(worker_ids, window, planned):
        stored: dict[int, dict[Figures, int]] = defaultdict(dict)
        rows = CycleTotal._base_manager.filter(window.cycles(), worker__in=list(group))
        for pk, worker_id, *values in rows.values_list("pk", "worker", *Figures._fields):
            stored[worker_id][Figures(*values)] = pk
        for worker_id, computed in group.items():
            left = stored[worker_id]
            missing = [figures for figures in computed if left.pop(figures, None) is None]
            if missing or left:
                yield Difference(worker_id, {pk: figures for figures, pk in left.items()}, missing)
