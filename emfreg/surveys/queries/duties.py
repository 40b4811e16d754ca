"""What § 5(3)(a) asks of sources, for many of them at once and as at a moment."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime

from django.db.models import QuerySet

from emfreg.rules.clock import local_date
from emfreg.rules.decree.places import Conformity
from emfreg.sources import queries as sources
from emfreg.sources.models import Source, SourceChange
from emfreg.surveys.models import PlaceResult, Protocol, Reason, Survey
from emfreg.surveys.queries.readings import standing_protocols


@dataclass(frozen=True)
class OwedTest:
    """`since` is None for a source that has not run yet. A first test follows no `change`."""

    source: Source
    since: datetime | None
    change: SourceChange | None = None

    @property
    def reason(self) -> Reason:
        return Reason(self.change.kind) if self.change else Reason.FIRST


def owed_periods(source_ids: Iterable[int]) -> dict[int, list[tuple[datetime, datetime | None]]]:
    """From first operation, and from each change, until a protocol measured after it."""
    periods: dict[int, list[tuple[datetime, datetime | None]]] = {pk: [] for pk in source_ids}
    for owed, until in _debts(list(periods)):
        own = periods[owed.source.pk]
        if owed.since is None or (until and until <= owed.since):
            continue
        if own and own[-1][1] == until:
            own[-1] = min(own[-1][0], owed.since), until
        else:
            own.append((owed.since, until))
    return periods


def owed_tests(source_ids: Iterable[int], at: datetime) -> dict[int, OwedTest]:
    """By source, the oldest cause that no protocol had answered by then."""
    found: dict[int, OwedTest] = {}
    for owed, until in _debts(list(source_ids)):
        has_begun = owed.since is not None and owed.since <= at
        if (until and until <= at) or owed.source.is_decommissioned_on(local_date(at)):
            continue
        if has_begun:
            found.setdefault(owed.source.pk, owed)
        elif owed.change is None:
            found[owed.source.pk] = OwedTest(owed.source, None)
    return found


def _debts(source_ids: list[int]) -> Iterator[tuple[OwedTest, datetime | None]]:
    """Each cause of a test, the first test first, with the measurement that answered it."""
    measured = defaultdict(list)
    protocols = standing_protocols().filter(sources__in=source_ids).order_by("measured_at")
    for source_id, moment in protocols.values_list("sources", "measured_at"):
        measured[source_id].append(moment)
    for source in Source.objects.filter(pk__in=source_ids).prefetch_related("states", "changes"):
        moments = measured[source.pk]
        started = next((s.since for s in sources.state_history(source) if s.is_running), None)
        yield OwedTest(source, started), next(iter(moments), None)
        for change in source.changes.all():
            answer = next((moment for moment in moments if moment >= change.happened_at), None)
            yield OwedTest(source, change.happened_at, change), answer


def latest_protocols(source_ids: Iterable[int], at: datetime) -> dict[int, Protocol]:
    """By source, the standing protocol measured last by then."""
    ids = set(source_ids)
    protocols = standing_protocols().filter(sources__in=ids, measured_at__lte=at).distinct()
    return {
        source.pk: protocol
        for protocol in protocols.order_by("measured_at", "pk").prefetch_related("sources")
        for source in protocol.sources.all()
        if source.pk in ids
    }


def latest_results(place_ids: Iterable[int], at: datetime) -> dict[int, PlaceResult]:
    """By place, the verdicts of the standing protocol measured last by then."""
    return {result.place_id: result for result in _results(at).filter(place__in=list(place_ids))}


def failed_tests(source_ids: Iterable[int], at: datetime) -> dict[int, list[PlaceResult]]:
    """By source, the places that failed with it and that no later protocol has passed."""
    ids = set(source_ids)
    measured = PlaceResult.objects.filter(sources__in=ids).values("place")
    failing: dict[int, dict[int, PlaceResult]] = defaultdict(dict)
    for result in _results(at).filter(place__in=measured).prefetch_related("sources"):
        if result.conformity == Conformity.FAILS:
            failing[result.place_id] |= {source.pk: result for source in result.sources.all()}
        else:
            failing[result.place_id].clear()
    found: dict[int, list[PlaceResult]] = {}
    for by_source in failing.values():
        for source_id in by_source.keys() & ids:
            found.setdefault(source_id, []).append(by_source[source_id])
    return found


def _results(at: datetime) -> QuerySet[PlaceResult]:
    results = PlaceResult.objects.filter(
        protocol__in=standing_protocols().filter(measured_at__lte=at)
    )
    return results.select_related("protocol", "place").order_by("protocol__measured_at", "pk")


def scheduled_tests(at: datetime) -> QuerySet[Survey]:
    """Those still ahead at that moment, soonest first."""
    ahead = Survey.objects.filter(starts_at__gt=at).exclude(cancelled_at__lte=at)
    return ahead.select_related("site").prefetch_related("sources").order_by("starts_at")


def held_without_protocol(at: datetime) -> QuerySet[Survey]:
    """Tests whose time had come by then, with no standing protocol of a measurement by then."""
    written = standing_protocols().filter(survey__isnull=False, measured_at__lte=at)
    held = Survey.objects.filter(starts_at__lte=at, cancelled_at=None)
    held = held.exclude(pk__in=written.values("survey"))
    return held.select_related("site").prefetch_related("sources")
