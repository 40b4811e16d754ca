"""The stored cycle totals against what the stays give."""

import logging
import math

from django.db import transaction

from emfreg.exposure.engine.cycles import Figures
from emfreg.exposure.engine.differences import Difference, differences
from emfreg.exposure.models import Recount
from emfreg.keeping.discrepancies import Kind
from emfreg.keeping.verification.report import Report
from emfreg.workers.models import Worker

logger = logging.getLogger(__name__)


def check(operator_id: int, report: Report) -> None:
    """A worker who waits for a recount is left to the next check."""
    waiting = Recount._base_manager.filter(operator_id=operator_id, is_done=False).values("worker")
    workers = Worker._base_manager.filter(operator_id=operator_id).exclude(pk__in=waiting)
    worker_ids = workers.values_list("pk", flat=True)
    try:
        with transaction.atomic():
            for difference in differences(worker_ids):
                if days := _wrong_cycles(difference):
                    subject = f"{Worker._meta.label_lower}:{difference.worker_id}"
                    report.add(operator_id, Kind.TOTAL_WRONG, subject, ", ".join(days[:5]))
    except Exception as error:  # Damaged rows can break the sums, and must still be named.
        logger.warning("The totals of operator %s cannot be computed: %r", operator_id, error)
        report.add(operator_id, Kind.TOTALS_UNCHECKED, f"accounts.organisation:{operator_id}")


def _wrong_cycles(difference: Difference) -> list[str]:
    stored = {each.first_day: each for each in difference.outdated.values()}
    computed = {each.first_day: each for each in difference.missing}
    return [
        day.isoformat()
        for day in sorted(stored | computed)
        if not (day in stored and day in computed and _agree(stored[day], computed[day]))
    ]


def _agree(stored: Figures, computed: Figures) -> bool:
    """Another machine may round the last bit of a sum differently."""
    return all(
        math.isclose(a, b, rel_tol=1e-9)
        if isinstance(a, float) and isinstance(b, float)
        else a == b
        for a, b in zip(stored, computed, strict=True)
    )
