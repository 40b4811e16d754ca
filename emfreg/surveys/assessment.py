"""Judging places from a protocol's readings, under each rule set apart."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace

from emfreg.rules.clock import local_date
from emfreg.rules.decree import places
from emfreg.rules.decree.intensity import intensity_during, intensity_of
from emfreg.rules.eu.sums import EuVerdict, sums_of
from emfreg.rules.fields import Audience
from emfreg.rules.levels import BEGINNING, Period, SourceState, Timeline
from emfreg.sources import queries as sources
from emfreg.sources.models import Place, Source
from emfreg.surveys import stored
from emfreg.surveys.models import PlaceResult, Protocol
from emfreg.surveys.models.results import audience_of
from emfreg.surveys.queries import readings


def results_of(protocol: Protocol) -> list[PlaceResult]:
    """Those that were issued, or for a draft those that issuing now would give."""
    if protocol.issued_at:
        return list(protocol.results.select_related("place"))
    return assess(protocol)


def assess(protocol: Protocol) -> list[PlaceResult]:
    """Each place on the total of all that act on it, at full power.

    Sources that this protocol did not measure there have the levels of earlier protocols.
    """
    own = defaultdict(list)
    for reading in readings.readings_of(protocol).prefetch_related("place__sources"):
        own[reading.place].append(reading)
    earlier = readings.readings_by_place([place.pk for place in own], before=protocol)
    known = {source.pk: source for source in _sources_at(own)}
    day = local_date(protocol.measured_at)
    gone = {pk for pk, source in known.items() if source.is_decommissioned_on(day)}
    in_use = {pk for pk, source in known.items() if sources.state_at(source, protocol.measured_at)}

    results = []
    for place, taken in own.items():
        rank = max((each.protocol_rank for each in earlier[place.pk]), default=0) + 1
        measured = {pk for each in taken for pk in each.source_ids}
        timeline = Timeline(
            [replace(each, valid_from=BEGINNING) for each in earlier[place.pk]]
            + [each.for_timeline(rank, BEGINNING) for each in taken],
            [SourceState(pk, BEGINNING, 0) for pk in gone - measured],
            {source.pk for source in place.sources.all()} & in_use,
        )
        result = judge(place, timeline.at(BEGINNING), known, protocol.margin)
        result.protocol = protocol
        results.append(result)
    return results


def judge(
    place: Place, period: Period, acting: Mapping[int, Source], margin: places.Uncertainty
) -> PlaceResult:
    """The verdicts on a place at its planned use, unsaved. `acting` has its sources by id."""
    workers, public = intensity_during(period), intensity_during(period, Audience.PUBLIC)
    shift_hours = place.operator.shift_hours
    if place.use == Place.Use.PUBLIC:
        hours = place.public_hours_per_week or _hours_on_air(period, acting)
        use, share = places.PlannedUse(None, hours), places.public_share(public, hours)
    else:
        hours = place.hours_per_shift or shift_hours
        use = places.PlannedUse(hours if place.use == Place.Use.WORKERS else None, None)
        share = workers.dose_per_hour * hours
    eu = sums_of(period.components, audience_of(place.use))
    is_eu_open = bool(period.sources_without_level) and eu.verdict == EuVerdict.WITHIN
    return PlaceResult(
        operator_id=place.operator_id,
        place=place,
        levels=stored.dump_components(period.components),
        is_incomplete=workers.unassessed,
        use=place.use,
        hours=hours,
        share=share,
        place_class=places.classify(workers, public, shift_hours) or "",
        conformity=places.judge_use(workers, public, use, margin),
        eu_share=eu.share,
        eu_verdict="" if is_eu_open else eu.verdict,
    )


def _hours_on_air(period: Period, acting: Mapping[int, Source]) -> float:
    """The hours a week that give the dose of each source running for its own hours (§ 4(5))."""
    parts = [
        (
            intensity_of([each.component], Audience.PUBLIC).dose_per_hour,
            # Sources measured together may also run in turn. A neighbour's never stops.
            sum(acting[pk].hours_on_air for pk in each.source_ids)
            if each.source_ids
            else places.HOURS_PER_WEEK,
        )
        for each in period.contributions
    ]
    if not (total := sum(dose for dose, _hours in parts)):
        return places.HOURS_PER_WEEK
    weighted = sum(dose * min(hours, places.HOURS_PER_WEEK) for dose, hours in parts)
    return min(weighted / total, places.HOURS_PER_WEEK)


def _sources_at(measured: Iterable[Place]) -> Iterable[Source]:
    ids = [place.pk for place in measured]
    acting = Source.objects.filter(places__in=ids).values("pk")
    read = Source.objects.filter(readings__place__in=ids).values("pk")
    either = Source.objects.filter(pk__in=acting) | Source.objects.filter(pk__in=read)
    return either.prefetch_related("states")
