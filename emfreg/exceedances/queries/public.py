from collections.abc import Iterable
from datetime import datetime

from django.db.models import prefetch_related_objects
from django.utils import timezone

from emfreg.exceedances.course import PublicCourse
from emfreg.exceedances.models import PublicExceedance


def public_courses(
    exceedances: Iterable[PublicExceedance], at: datetime | None = None
) -> list[PublicCourse]:
    """Those that had begun by that moment; without `at`, planned ones too."""
    found = [each for each in exceedances if at is None or each.start <= at]
    prefetch_related_objects(
        found,
        *("operator", "place__site__institute", "place__site__authority"),
        *("discussions", "measures"),
    )
    return [PublicCourse(each, at or timezone.now()) for each in found]


def public_course_of(exceedance: PublicExceedance) -> PublicCourse:
    (course,) = public_courses(PublicExceedance.objects.filter(pk=exceedance.pk))
    return course
