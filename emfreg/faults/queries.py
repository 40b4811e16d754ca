from collections.abc import Iterable
from datetime import datetime

from django.db.models import Exists, OuterRef, Q, QuerySet, Subquery, prefetch_related_objects
from django.utils import timezone

from emfreg.approvals.queries import approved_keys
from emfreg.faults.course import Course
from emfreg.faults.models import Fault, Removal, Upgrade
from emfreg.outbox.queries import notices_by_key
from emfreg.rules.clock import local_date

Period = tuple[datetime, datetime | None]

_READ_BY_A_COURSE = [
    *("operator", "correction", "source__states", "upgrade_set", "outsidereport_set"),
    *("interimmeasure_set", "removaldate_set", "removal_set"),
]


def provisional_periods(source_ids: Iterable[int]) -> dict[int, list[Period]]:
    """By source, when faults that raise exposure were open, oldest first. They may overlap."""
    periods: dict[int, list[Period]] = {source_id: [] for source_id in source_ids}
    upgraded = Exists(Upgrade.objects.filter(fault=OuterRef("pk")))
    removals = Removal.objects.filter(fault=OuterRef("pk")).values("happened_at")
    faults = Fault.objects.filter(Q(raises_exposure=True) | upgraded, source__in=periods)
    rows = faults.reverse().values_list("source", "found_at", Subquery(removals[:1]))
    for source_id, found_at, removed_at in rows:
        periods[source_id].append((found_at, removed_at))
    return periods


def reported_faults() -> QuerySet[Fault]:
    """With those that were withdrawn, which stay visible."""
    return Fault.versions.filter(is_cancellation=False).select_related("source")


def open_faults() -> QuerySet[Fault]:
    return Fault.objects.exclude(pk__in=Removal.objects.values("fault"))


def courses(faults: Iterable[Fault], at: datetime | None = None) -> list[Course]:
    """The faults found by that moment, each as it stood then; without `at`, as they stand now."""
    found = [fault for fault in faults if at is None or fault.found_at <= at]
    prefetch_related_objects(found, *_READ_BY_A_COURSE)
    at = at or _present(found)
    notices = notices_by_key(found)
    measures = [measure for fault in found for measure in fault.interimmeasure_set.all()]
    approved = approved_keys(measures, local_date(at))
    agreed = frozenset(measure.pk for measure in measures if measure.key in approved)
    return [Course(fault, at, notices[fault.key], agreed) for fault in found]


def course_of(fault: Fault) -> Course:
    """As it stands now, read afresh."""
    (course,) = courses(Fault.versions.filter(pk=fault.pk))
    return course


def _present(faults: list[Fault]) -> datetime:
    """Now, or the last step if it was timed by a watch that runs a little ahead."""
    moments = [timezone.now()]
    for fault in faults:
        moments += [fault.found_at, *(step.happened_at for step in fault.steps)]
    return max(moments)
