from collections.abc import Iterable
from datetime import datetime

from django.db.models import Exists, OuterRef, Q, QuerySet, Subquery, prefetch_related_objects
from django.utils import timezone

from emfreg.approvals.queries import days_approved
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


class FaultLog:
    """Answers, without further queries, how these faults stood at any moment."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self._faults = list(faults)
        prefetch_related_objects(self._faults, *_READ_BY_A_COURSE)
        self._notices = notices_by_key(self._faults)
        measures = [each for fault in self._faults for each in fault.interimmeasure_set.all()]
        days = days_approved(measures)
        self._agreed_on = {each.pk: days[each.key] for each in measures if each.key in days}

    def courses(self, at: datetime | None = None) -> list[Course]:
        """Those found by that moment, each as it stood then; without `at`, as they stand now."""
        found = [fault for fault in self._faults if at is None or fault.found_at <= at]
        at = at or _present(found)
        agreed = frozenset(pk for pk, day in self._agreed_on.items() if day <= local_date(at))
        return [Course(fault, at, self._notices[fault.key], agreed) for fault in found]


def courses(faults: Iterable[Fault], at: datetime | None = None) -> list[Course]:
    return FaultLog(faults).courses(at)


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
