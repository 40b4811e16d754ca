from collections.abc import Iterable

from django.db.models import Prefetch, QuerySet

from emfreg.rules import levels
from emfreg.surveys.models import PlaceResult, Protocol, Reading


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
    """The readings that stand, at full power. The protocol measured last has the highest rank.

    With `before`, only those that this draft builds on.
    """
    found: dict[int, list[levels.Reading]] = {pk: [] for pk in place_ids}
    protocols = standing_protocols()
    if before:
        protocols = protocols.filter(measured_at__lte=before.measured_at)
        protocols = protocols.exclude(pk=before.corrects_id or before.pk)
    readings = Reading.objects.filter(place__in=found, protocol__in=protocols)
    readings = readings.select_related("protocol").prefetch_related("sources")
    ranks: dict[int, int] = {}
    for reading in readings.order_by("protocol__measured_at", "protocol_id", "pk"):
        rank = ranks.setdefault(reading.protocol_id, len(ranks) + 1)
        found[reading.place_id].append(reading.for_timeline(rank, reading.protocol.counts_from))
    return found
