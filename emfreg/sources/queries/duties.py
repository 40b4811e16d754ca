"""What § 3 and § 5 ask of sources and places, for many of them at once and as at a date."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable
from datetime import date, datetime

from django.db.models import Max, Min, QuerySet

from emfreg.core.models import Record
from emfreg.documents.models import Attachment
from emfreg.documents.queries import attachments_by_key
from emfreg.rules.clock import local_date
from emfreg.sources.models import (
    Maintenance,
    MaintenanceTask,
    Measure,
    PlannedBuilding,
    ShieldingCheck,
    Source,
    SourceChange,
    WarningSign,
)


def design_documents(records: Iterable[Record], on: date) -> defaultdict[str, list[Attachment]]:
    """§ 5(1): by the key of a source or a planned building. A file counts once it is attached."""
    found = defaultdict(list)
    for key, files in attachments_by_key(records).items():
        for file in files:
            if file.purpose == Attachment.Purpose.DESIGN and local_date(file.entered_at) <= on:
                found[key].append(file)
    return found


def planned_buildings(source_ids: Iterable[int], on: date) -> QuerySet[PlannedBuilding]:
    known = PlannedBuilding.objects.filter(source__in=source_ids, known_since__lte=on)
    return known.exclude(dropped_on__lte=on).select_related("source")


class SignLog:
    """§ 5(3)(d): answers, without further queries, which places were marked on any day."""

    def __init__(self, place_ids: Iterable[int]) -> None:
        self._recorded = list(WarningSign.objects.filter(place__in=place_ids))

    def latest(self, on: date) -> dict[int, WarningSign]:
        """By place, what was last recorded of its sign, which may be that it is gone."""
        return {sign.place_id: sign for sign in self._recorded if sign.since <= on}

    def up(self, on: date) -> dict[int, WarningSign]:
        return {place_id: sign for place_id, sign in self.latest(on).items() if sign.is_up}


def signs(place_ids: Iterable[int], on: date) -> dict[int, WarningSign]:
    return SignLog(place_ids).up(on)


class MaintenanceLog:
    """§ 5(3)(e): answers, without further queries, what was due on any day."""

    def __init__(self, loaded: Iterable[Source], since: date = date.min) -> None:
        """For the days from `since` on. Prefetch `states`."""
        sources = {source.pk: source for source in loaded}
        self._tasks = list(MaintenanceTask.objects.filter(source__in=sources))
        for task in self._tasks:
            task.source = sources[task.source_id]
        self._days = defaultdict(list)
        done = Maintenance.objects.filter(task__in=self._tasks).order_by()
        last_before = done.filter(done_on__lt=since).values_list("task").annotate(Max("done_on"))
        recent = done.filter(done_on__gte=since).values_list("task", "done_on")
        for task_id, day in sorted(recent.union(last_before)):
            self._days[task_id].append(day)

    def due(self, on: date) -> list[tuple[MaintenanceTask, date]]:
        """Each task in force with its due day, soonest first. Overdue means `due < on`."""
        found = []
        for task in self._tasks:
            days = self._days[task.pk]
            last_done = days[index - 1] if (index := bisect_right(days, on)) else None
            if day := task.due_following(last_done, on):
                found.append((task, day))
        return sorted(found, key=lambda pair: pair[1])


def shielding_owed(
    source_ids: Iterable[int], at: datetime
) -> dict[int, SourceChange | ShieldingCheck]:
    """§ 5(3)(e): by source, the latest repair or failed check that no passed check followed."""
    ids = list(source_ids)
    repairs = SourceChange.objects.filter(
        source__in=ids, kind=SourceChange.Kind.REPAIR, happened_at__lte=at
    )
    checks = ShieldingCheck.objects.filter(source__in=ids, checked_at__lte=at)
    # The sort is stable, so a check in the same minute as a repair comes after it.
    events: list[tuple[datetime, SourceChange | ShieldingCheck]] = [
        *((repair.happened_at, repair) for repair in repairs),
        *((check.checked_at, check) for check in checks),
    ]
    latest = {event.source_id: event for _time, event in sorted(events, key=lambda e: e[0])}
    return {
        source_id: event
        for source_id, event in latest.items()
        if not (isinstance(event, ShieldingCheck) and event.passed)
    }


def programme_days(place_ids: Iterable[int]) -> dict[int, date]:
    """By place, when its first measure was adopted, done or not."""
    measures = Measure.objects.filter(place__in=place_ids).order_by()
    return dict(measures.values_list("place").annotate(Min("adopted_on")))


def measures_taken(place_ids: Iterable[int], first: date, last: date) -> QuerySet[Measure]:
    """§ 3: what was done to lower exposure in a period."""
    taken = Measure.objects.filter(place__in=place_ids, done_on__range=(first, last))
    return taken.select_related("place").order_by("done_on", "pk")
