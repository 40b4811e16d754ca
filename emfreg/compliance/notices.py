"""Which undelivered notices the operator still has to do something about."""

from django.utils import timezone

from emfreg.faults.models import Fault
from emfreg.faults.queries import courses
from emfreg.outbox.models import Notice
from emfreg.outbox.queries import undelivered_near_deadline
from emfreg.surveys.models import Survey
from emfreg.surveys.queries import tellings


def pressing_notices() -> list[Notice]:
    """Leaves out what the body learnt by other means, and what is no longer so."""
    near = list(undelivered_near_deadline().filter(recipient__is_operator=False))
    if not near:
        return []
    tests = Survey.objects.filter(pk__in=_ids_of(Survey, near), cancelled_at=None)
    faults = Fault.objects.filter(pk__in=_ids_of(Fault, near))
    untold = [each.notice for each in tellings(tests, timezone.now()) if not each.told_on]
    unreported = [course.fault.key for course in courses(faults) if not course.reported_at]
    return [notice for notice in near if notice in untold or notice.topic in unreported]


def _ids_of(model: type[Survey | Fault], notices: list[Notice]) -> list[str]:
    keys = (notice.topic.partition(":") for notice in notices)
    return [pk for label, _colon, pk in keys if label == model._meta.label_lower]
