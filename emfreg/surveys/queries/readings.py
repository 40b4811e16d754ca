from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from typing import NamedTuple

from django.db.models import Prefetch, QuerySet
from django.db.models.functions import Coalesce

from emfreg.readers.tables.words import fold
from emfreg.rules import levels
from emfreg.surveys.models import PlaceResult, Protocol, Reading


class Measurement(NamedTuple):
    """A reading without its levels, so that twenty years of them are cheap to look through."""

    reading_id: int
    protocol_id: int
    #: The protocol measured last has the highest.
    rank: int
    counts_from: datetime
    source_ids: set[int]
    neighbour: str


def standing_protocols() -> QuerySet[Protocol]:
    """Issued, and neither superseded nor withdrawn. A correction holds for the past too."""
    return Protocol.objects.filter(state=Protocol.State.ISSUED)


def listed_protocols() -> QuerySet[Protocol]:
    protocols = Protocol.objects.exclude(state=Protocol.State.DISCARDED)
    verdicts = PlaceResult.objects.defer("levels").order_by()
    return protocols.prefetch_related("sources", Prefetch("results", verdicts))


def readings_of(protocol: Protocol) -> QuerySet[Reading]:
    readings = protocol.readings.select_related("place__operator", "meter_file__original")
    return readings.prefetch_related("sources")


def readings_by_place(
    place_ids: Iterable[int], *, before: Protocol | None = None
) -> dict[int, list[levels.Reading]]:
    """The readings that stand, at full power."""
    return with_levels(measurements_by_place(place_ids, before=before))


def measurements_by_place(
    place_ids: Iterable[int], *, before: Protocol | None = None
) -> dict[int, list[Measurement]]:
    """Those that stand, by rank. With `before`, only those that this draft builds on."""
    found: dict[int, list[Measurement]] = {pk: [] for pk in place_ids}
    readings = Reading.objects.filter(place__in=found, protocol__state=Protocol.State.ISSUED)
    if before:
        readings = readings.filter(protocol__measured_at__lte=before.measured_at)
        readings = readings.exclude(protocol=before.corrects_id or before.pk)
    rows = readings.order_by("protocol__measured_at", "protocol_id", "pk").values_list(
        "pk",
        "place",
        "protocol",
        Coalesce("protocol__valid_from", "protocol__measured_at"),
        "neighbour",
        "sources",
    )
    ranks: dict[int, int] = {}
    sources: dict[int, set[int]] = defaultdict(set)
    for pk, place_id, protocol_id, counts_from, neighbour, source_id in rows:
        if pk not in sources:
            rank = ranks.setdefault(protocol_id, len(ranks) + 1)
            whose = sources[pk], neighbour and fold(neighbour)
            found[place_id].append(Measurement(pk, protocol_id, rank, counts_from, *whose))
        if source_id:
            sources[pk].add(source_id)
    return found


def latest_words(measured: Sequence[Measurement], at: datetime) -> dict[int | str, Measurement]:
    """Of one place's measurements, the last by then on each source's id and neighbour's name."""
    latest: dict[int | str, Measurement] = {}
    for each in measured:
        if each.counts_from <= at:
            latest |= dict.fromkeys(each.source_ids or [each.neighbour], each)
    return latest


def counting_between(
    measured: Sequence[Measurement], since: datetime, until: datetime
) -> list[Measurement]:
    """Leaves out what had been superseded. For a neighbour's, only its levels can tell that."""
    ranks = {source_id: each.rank for source_id, each in latest_words(measured, since).items()}
    return [
        each
        for each in measured
        if each.counts_from <= until
        and (not each.source_ids or any(each.rank >= ranks.get(pk, 0) for pk in each.source_ids))
    ]


def with_levels(measured: Mapping[int, Sequence[Measurement]]) -> dict[int, list[levels.Reading]]:
    ids = [each.reading_id for own in measured.values() for each in own]
    stored = Reading._base_manager.prefetch_related("sources").order_by().in_bulk(ids)
    return {
        place_id: [
            stored[each.reading_id].for_timeline(each.rank, each.counts_from) for each in own
        ]
        for place_id, own in measured.items()
    }
