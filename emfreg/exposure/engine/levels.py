"""The levels at places over time, from protocols, source states, faults and tests owed."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, datetime
from functools import cached_property
from operator import attrgetter
from typing import NamedTuple

from emfreg.core.scoping import unscoped
from emfreg.faults.queries import provisional_periods
from emfreg.rules.decree.intensity import Intensity, intensity_during
from emfreg.rules.decree.places import PlaceClass, classify
from emfreg.rules.levels import BEGINNING, FOREVER, Period, Reading, SourceState, Timeline
from emfreg.sources.models import Place, Source
from emfreg.sources.queries import state_history
from emfreg.surveys import queries as surveys

#: A source without a level that runs wherever a zero would rest on nothing but missing records.
UNRECORDED = 0
CONTROLLED_CLASSES = (PlaceClass.CONTROLLED, PlaceClass.EXCEPTIONAL_ONLY, PlaceClass.NO_ENTRY)

Interval = tuple[datetime, datetime | None]


class Field(NamedTuple):
    """What a worker is in."""

    intensity: Intensity
    provisional: bool
    #: Whether the entry conditions of § 6 apply.
    controlled: bool


@dataclass
class PlaceHistory:
    """All that the levels at one place follow from."""

    #: Of all time, whereas the readings and states are only those of the time asked for.
    measurements: Sequence[surveys.Measurement]
    readings: Sequence[Reading]
    states: Sequence[SourceState]
    #: Those linked to the place, and any other that was measured there.
    sources: Sequence[Source]
    linked_ids: Sequence[int]
    shift_hours: float
    _fields: dict[Period, Field] = field(default_factory=dict)
    _at_full_power: dict[frozenset[int], Timeline] = field(default_factory=dict)

    @cached_property
    def timeline(self) -> Timeline:
        return Timeline(self.readings, self.states, {state.source_id for state in self.states})

    def at_full_power(self, day: date) -> Timeline:
        """As if every source ran that was not decommissioned by that day."""
        if not self.sources:
            return self.timeline
        ids = frozenset(each.pk for each in self.sources if not each.is_decommissioned_on(day))
        if ids not in self._at_full_power:
            states = [replace(s, power_ratio=float(s.source_id in ids)) for s in self.states]
            self._at_full_power[ids] = Timeline(self.readings, states, ids)
        return self._at_full_power[ids]

    def field_during(self, period: Period) -> Field:
        if period not in self._fields:
            self._fields[period] = self.field_of(intensity_during(period), period.provisional)
        return self._fields[period]

    def field_throughout(self, start: datetime, end: datetime) -> Field | None:
        """None if the levels change in between."""
        period = self.timeline.at(start)
        return self.field_during(period) if end <= period.end else None

    def field_of(self, intensity: Intensity, provisional: bool = False) -> Field:
        # The public's limits only tell the two classes below controlled apart.
        place_class = classify(intensity, intensity, self.shift_hours)
        return Field(intensity, provisional, place_class in CONTROLLED_CLASSES)


def histories(
    place_ids: Iterable[int],
    since: datetime = BEGINNING,
    until: datetime = FOREVER,
    loaded: Iterable[Source] = (),
) -> dict[int, PlaceHistory]:
    """Valid between the two moments only: a short stretch costs little however old the place.

    Sources that are `loaded` already are not read again. Prefetch their `states`.
    """
    ids = set(place_ids)
    if not ids:
        return {}
    with unscoped():
        measured = surveys.measurements_by_place(ids)
        readings = surveys.with_levels(
            {place: surveys.counting_between(own, since, until) for place, own in measured.items()}
        )
        linked: dict[int, set[int]] = defaultdict(set)
        shift_hours = {}
        links = Place.objects.filter(pk__in=ids).order_by()
        for place, source, hours in links.values_list("pk", "sources", "operator__shift_hours"):
            shift_hours[place] = hours
            linked[place].update([source] if source else [])
        acting = {
            place: source_ids.union(*(each.source_ids for each in measured[place]))
            for place, source_ids in linked.items()
        }
        wanted = set().union(*acting.values())
        sources = {source.pk: source for source in loaded if source.pk in wanted}
        sources |= Source.objects.prefetch_related("states").in_bulk(wanted - sources.keys())
        faulty, owed = provisional_periods(list(sources)), surveys.owed_periods_of(sources.values())
        states = {
            pk: _states_of(source, [*faulty[pk], *owed[pk]], since, until)
            for pk, source in sources.items()
        }

    found = {}
    for place, source_ids in acting.items():
        by_source = [states[pk] for pk in sorted(source_ids)]
        by_source.append(_unrecorded(by_source, readings[place]))
        found[place] = PlaceHistory(
            measurements=measured[place],
            readings=readings[place],
            states=[state for each in by_source for state in _between(each, since, until)],
            sources=[sources[pk] for pk in sorted(source_ids)],
            linked_ids=sorted(linked[place]),
            shift_hours=shift_hours[place],
        )
    return found


def _states_of(
    source: Source, provisional: Sequence[Interval], since: datetime, until: datetime
) -> list[SourceState]:
    """Oldest first: the time before operation, its start, and those between the two moments."""
    recorded = [SourceState(source.pk, BEGINNING, 0)]
    for state in state_history(source):
        power_ratio = (state.power_w or source.power_w) / source.power_w
        recorded.append(SourceState(source.pk, state.since, power_ratio * state.is_running))
    in_operation = recorded[1].since if len(recorded) > 1 else FOREVER
    edges = {edge for interval in provisional for edge in interval if edge and edge > in_operation}
    moments = sorted(edges | {state.since for state in recorded})
    wanted = slice(max(2, bisect_right(moments, since) - 1), bisect_right(moments, until))
    return [
        replace(
            _state_at(recorded, moment),
            since=moment,
            provisional=any(start <= moment < (end or FOREVER) for start, end in provisional),
        )
        for moment in moments[:2] + moments[wanted]
    ]


def _unrecorded(
    by_source: Sequence[Sequence[SourceState]], readings: Sequence[Reading]
) -> list[SourceState]:
    """The states of `UNRECORDED`.

    It runs until the first source is in operation, or with no sources until the first reading;
    and whenever all are off but for one whose state nobody ever entered.
    """
    beginnings = [states[1].since for states in by_source if len(states) > 1]
    if not by_source:
        beginnings = [reading.valid_from for reading in readings if reading.components]
    moments = sorted(beginnings)[:1]
    has_stateless = len(beginnings) < len(by_source)
    if has_stateless:
        moments = sorted({state.since for states in by_source for state in states[1:]})
    found = [SourceState(UNRECORDED, BEGINNING, 1)]
    for moment in moments:
        all_off = not any(_state_at(states, moment).power_ratio for states in by_source)
        found.append(SourceState(UNRECORDED, moment, float(has_stateless and all_off)))
    return found


def _state_at(states: Sequence[SourceState], moment: datetime) -> SourceState:
    return states[bisect_right(states, moment, key=attrgetter("since")) - 1]


def _between(
    states: Sequence[SourceState], since: datetime, until: datetime
) -> Iterator[SourceState]:
    yield replace(_state_at(states, since), since=BEGINNING)
    yield from (state for state in states if since < state.since <= until)
