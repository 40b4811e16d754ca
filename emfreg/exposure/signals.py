from dataclasses import dataclass

from django.dispatch import Signal

from emfreg.exposure.models import Stay
from emfreg.rules.cycles import Cycle
from emfreg.rules.decree.totals import CycleTotals


@dataclass(frozen=True)
class CycleChange:
    """`before` or `after` is None where the cycle had, or is left with, no stays."""

    worker_id: int
    cycle: Cycle
    before: CycleTotals | None
    after: CycleTotals | None
    #: The stay that was just entered or corrected, if that is what changed the cycle.
    stay: Stay | None = None


#: Sent inside the transaction that stores new totals, with `operator_id`, `by` and `changes`:
#: a `CycleChange` for each changed cycle whose verdict is or was an exceedance.
totals_changed = Signal()

#: Sent just before that for any change of totals, with `worker_ids` and `since`, the first day of
#: the earliest cycle changed.
totals_replaced = Signal()
