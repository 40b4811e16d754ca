"""Moments at which something may have gone wrong. A report takes those within its period."""

from collections.abc import Iterable, Iterator
from datetime import date, datetime, timedelta

from emfreg.compliance.situation import Situation
from emfreg.faults.models import Fault, RemovalDate, Upgrade
from emfreg.oversight.models import Reply, Thread
from emfreg.rules.clock import local_date, start_of_day
from emfreg.rules.deadlines import risk_work_report_deadline
from emfreg.sources.models import Maintenance, PlannedBuilding, SourceChange, WarningSign
from emfreg.surveys.queries import standing_protocols
from emfreg.workers.models import RiskAssessment


def first_runs(situation: Situation) -> Iterator[datetime]:
    return filter(None, situation.register.first_runs.values())


def measurements(situation: Situation) -> Iterable[datetime]:
    return standing_protocols().values_list("measured_at", flat=True)


def runs_after_changes(situation: Situation) -> Iterator[datetime]:
    """Each change and measurement of a source, and its next start after it."""
    states = situation.register.states
    for source_id, moment in (
        *SourceChange.objects.values_list("source", "happened_at"),
        *standing_protocols().values_list("sources", "measured_at"),
    ):
        starts = (each.since for each in states.get(source_id, ()) if each.is_running)
        yield from (moment, next((start for start in starts if start > moment), moment))


def building_plans(situation: Situation) -> Iterator[datetime]:
    return _days(PlannedBuilding.objects.values_list("known_since", flat=True))


def lost_signs(situation: Situation) -> Iterator[datetime]:
    return _days(WarningSign.objects.filter(is_up=False).values_list("since", flat=True))


def eves_of_maintenance(situation: Situation) -> Iterator[datetime]:
    return _days(Maintenance.objects.values_list("done_on", flat=True), shift=-1)


def fault_deadlines(situation: Situation) -> Iterator[datetime]:
    for operator_id, known_at in (
        *Fault.objects.values_list("operator", "found_at"),
        *Upgrade.objects.values_list("operator", "happened_at"),
    ):
        hours = situation.register.operators[operator_id].fault_report_hours
        yield known_at + timedelta(hours=hours)
    yield from _days(RemovalDate.objects.values_list("due_on", flat=True), shift=1)


def order_deadlines(situation: Situation) -> Iterator[datetime]:
    first = Thread.objects.filter(kind=Thread.Kind.ORDER).values_list("due_on", flat=True)
    moved = Reply.objects.values_list("due_on", flat=True)
    return _days(filter(None, [*first, *moved]), shift=1)


def eves_of_measurements(situation: Situation) -> Iterator[datetime]:
    return _days(map(local_date, measurements(situation)), shift=-1)


def eves_of_risk_assessments(situation: Situation) -> Iterator[datetime]:
    return _days(RiskAssessment.objects.values_list("assessed_on", flat=True), shift=-1)


def risk_report_deadlines(situation: Situation) -> Iterator[datetime]:
    return _days((risk_work_report_deadline(year - 1) for year in _years(situation)), shift=1)


def months(situation: Situation) -> Iterator[datetime]:
    return _days(date(year, month, 1) for year in _years(situation) for month in range(1, 13))


def _years(situation: Situation) -> range:
    return range(situation.horizon.year, situation.day.year + 1)


def _days(days: Iterable[date], shift: int = 0) -> Iterator[datetime]:
    return (start_of_day(day + timedelta(days=shift)) for day in days)
