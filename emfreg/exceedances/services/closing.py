"""Marks the exceedances that are over, so that findings need not judge twenty years of them.

A mark only saves time. Whatever could open an exceedance again removes it, in the same transaction.
"""

from collections.abc import Iterator
from datetime import date, datetime, timedelta

from django.db import transaction
from django.utils import timezone

from emfreg.core.export.cells import chunks
from emfreg.exceedances import queries
from emfreg.exceedances.course import Course
from emfreg.exceedances.models import Closure, Report
from emfreg.ledger import services as ledger
from emfreg.rules.clock import local_date

#: Then it is judged afresh, in case a new version of emfreg judges otherwise.
TRUSTED_FOR = timedelta(days=7)


def mark_closed() -> None:
    Closure.objects.filter(marked_at__lt=timezone.now() - TRUSTED_FOR).delete()
    reported = queries.standing().filter(closure=None, pk__in=Report.objects.values("exceedance"))
    for operator_id in set(reported.values_list("operator", flat=True)):
        own = reported.filter(operator=operator_id)
        for ids in chunks(list(own.values_list("pk", flat=True)), 50):
            with transaction.atomic():
                ledger.lock(operator_id)
                courses = queries.courses(own.filter(pk__in=ids))
                Closure.objects.bulk_create(_closure(each) for each in courses if not each.is_open)


def _closure(course: Course) -> Closure:
    return Closure(
        operator_id=course.exceedance.operator_id,
        exceedance=course.exceedance,
        last_day=max(local_date(each) for each in _dates(course) if each),
    )


def _dates(course: Course) -> Iterator[date | datetime | None]:
    """All that make a course look different from one moment than from another."""
    yield course.exceedance.last_day
    for assessment in course.exceedance.assessments:
        yield assessment.occurred_at
        yield None if assessment.is_exceedance else assessment.entered_at
    yield from (report.on_paper_on for report in course.reports)
    yield from (each.first_delivery.delivered_at for each in course.notices if each.first_delivery)
    for progress in course.plans:
        yield progress.plan.ends_on
        yield None if progress.is_agreed else progress.plan.entered_at
        yield from (each.shift.end for each in progress.shifts)
        yield from (each.decision.decided_on for each in progress.submissions if each.decision)
