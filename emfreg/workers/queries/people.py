from collections.abc import Iterable
from datetime import date

from django.db.models import QuerySet

from emfreg.core.scoping import unscoped
from emfreg.rules.cycles import Assignment, CycleCalendar
from emfreg.workers.models import CycleAssignment, RiskAssessment, Worker


def at_work(on: date) -> QuerySet[Worker]:
    """Workers whose exposed work had begun, and not ended, on that day."""
    return Worker.objects.exclude(started_on__gt=on).exclude(ended_on__lt=on)


def calendars(worker_ids: Iterable[int]) -> dict[int, CycleCalendar]:
    assigned: dict[int, list[Assignment]] = {worker_id: [] for worker_id in worker_ids}
    with unscoped():
        for each in CycleAssignment.objects.filter(worker__in=list(assigned)).select_related(
            "cycle"
        ):
            assigned[each.worker_id].append(Assignment(each.since, each.pattern))
    # A calendar remembers the cycles that it has found, so workers with the same one share it.
    shared = {key: CycleCalendar(key) for key in map(tuple, assigned.values())}
    return {worker_id: shared[tuple(each)] for worker_id, each in assigned.items()}


def risk_assessments(on: date) -> dict[int, RiskAssessment]:
    """The latest by that day, by operator."""
    return {each.operator_id: each for each in RiskAssessment.objects.filter(assessed_on__lte=on)}
