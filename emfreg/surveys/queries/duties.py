"""What § 5(3)(a) asks of sources, for many of them at once and as at a moment."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime

from django.db.models import QuerySet, prefetch_related_objects

from emfreg.rules.clock import local_date
from emfreg.rules.decree.places import Conformity
from emfreg.sources import queries as sources
from emfreg.sources.models import Source, SourceChange
from emfreg.surveys.models import PlaceResult, Protocol, Reason, Survey
from emfreg.surveys.queries.readings import standing_protocols

Interval = tuple[datetime, datetime | None]
#: A cause of a test, and the time of the measurement that answered it.
Debt = tuple["OwedTest", datetime | None]


@dataclass(frozen=True)
class OwedTest:
    """`since` is None for a source that has not run yet. A first test follows no `change`."""

    source: Source
    since: datetime | None
    change: SourceChange | None = None

    @property
    def reason(self) -> Reason:
        return Reason(self.change.kind) if self.change else Reason.FIRST


def owed_periods(source_ids: Iterable[int]) -> dict[int, list[Interval]]:
    """From first operation, and from each change, until a protocol measured after it."""
    ids = list(source_ids)
    return {pk: [] for pk in ids} | owed_periods_of(Source.objects.filter(pk__in=ids))


def owed_periods_of(loaded: Collection[Source]) -> dict[int, list[Interval]]:
    periods: dict[int, list[Interval]] = {source.pk: [] for source in loaded}
    for owed, until in debts(loaded):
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
    return owed_among(debts(Source.objects.filter(pk__in=list(source_ids))), at)


def owed_among(all_debts: Iterable[Debt], at: datetime) -> dict[int, OwedTest]:
    found: dict[int, OwedTest] = {}
    for owed, until in all_debts:
        has_begun = owed.since is not None and owed.since <= at
        if (until and until <= at) or owed.source.is_decommissioned_on(local_date(at)):
            continue
        if has_begun:
            found.setdefault(owed.source.pk, owed)
        elif owed.change is None:
            found[owed.source.pk] = OwedTest(owed.source, None)
    return found


def debts(loaded: Collection[Source]) -> Iterator[Debt]:
    """Of each source, the first test first."""
    measured = defaultdict(list)
    prefetch_related_objects(list(loaded), "states", "changes")
    protocols = standing_protocols().filter(sources__in=list(loaded)).order_by("measured_at")
    for source_id, moment in protocols.values_list("sources", "measured_at"):
        measured[source_id].append(moment)
    for source in loaded:
        moments = measured[source.pk]
        yield OwedTest(source, sources.first_run(source)), next(iter(moments), None)
        for change in source.changes.all():
            answer = next((moment for moment in moments if moment >= change.happened_at), None)
            yield OwedTest(source, change.happened_at, change), answer


class ProtocolLog:
    """Which protocol was the latest at any moment. Each is loaded once, when it is asked for."""

    def __init__(self, source_ids: Iterable[int]) -> None:
        protocols = standing_protocols().filter(sources__in=set(source_ids))
        self._rows = list(
            protocols.order_by("measured_at", "pk").values_list("measured_at", "sources", "pk")
        )
        self._loaded: dict[int, Protocol] = {}

    def latest(self, at: datetime) -> dict[int, Protocol]:
        """By source, the standing protocol measured last by then."""
        latest = {source_id: pk for moment, source_id, pk in self._rows if moment <= at}
        self._load(latest.values())
        return {source_id: self._loaded[pk] for source_id, pk in latest.items()}

    def load_period(self, since: datetime, until: datetime) -> None:
        """In one go, all that `latest` can give between the two moments."""
        before = {source_id: pk for moment, source_id, pk in self._rows if moment <= since}
        within = (pk for moment, _source_id, pk in self._rows if since < moment <= until)
        self._load([*before.values(), *within])

    def _load(self, ids: Iterable[int]) -> None:
        if missing := set(ids) - self._loaded.keys():
            self._loaded |= Protocol.objects.prefetch_related("sources").in_bulk(missing)


def ever_failed(source_ids: Iterable[int]) -> set[int]:
    """Those of the sources with which a place has failed at some time."""
    failures = PlaceResult.objects.filter(sources__in=list(source_ids), conformity=Conformity.FAILS)
    return set(failures.order_by().values_list("sources", flat=True))


def failed_tests(source_ids: Iterable[int], at: datetime) -> dict[int, list[PlaceResult]]:
    """By source, the places that failed with it and that no later protocol has passed."""
    if not (ids := set(source_ids)):
        return {}
    failures = PlaceResult.objects.filter(sources__in=ids, conformity=Conformity.FAILS)
    results = _results(at).filter(place__in=failures.values("place"))
    failing: dict[int, dict[int, int]] = defaultdict(dict)
    for pk, place_id, conformity, source_id in results.values_list(
        "pk", "place", "conformity", "sources"
    ):
        if conformity != Conformity.FAILS:
            failing[place_id].clear()
        elif source_id in ids:
            failing[place_id][source_id] = pk
    pairs = [pair for by_source in failing.values() for pair in by_source.items()]
    loaded = _results(at).prefetch_related("sources").in_bulk({pk for _source_id, pk in pairs})
    found: dict[int, list[PlaceResult]] = {}
    for source_id, pk in pairs:
        found.setdefault(source_id, []).append(loaded[pk])
    return found


def _results(at: datetime) -> QuerySet[PlaceResult]:
    results = PlaceResult.objects.filter(
        protocol__state=Protocol.State.ISSUED, protocol__measured_at__lte=at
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
