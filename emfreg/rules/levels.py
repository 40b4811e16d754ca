"""The levels at a place over time, from its readings and the states of its sources."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from functools import cached_property

from emfreg.rules.clock import in_utc, utc_span
from emfreg.rules.fields import Component
from emfreg.rules.overlap import Contribution, count_once

BEGINNING = datetime.min.replace(tzinfo=UTC)
FOREVER = datetime.max.replace(tzinfo=UTC)


@dataclass(frozen=True)
class Reading:
    """One measurement at one height, scaled to full power. A neighbour's names no sources.

    The readings of one protocol share a rank, and a later protocol has a higher one.
    """

    protocol_rank: int
    valid_from: datetime
    source_ids: frozenset[int]
    components: tuple[Component, ...]
    #: Tells neighbours apart, who may share a frequency.
    neighbour: str = ""
    #: Those of its sources whose frequency the meter did not cover. It gives no level for them.
    missed_ids: frozenset[int] = frozenset()


@dataclass(frozen=True)
class SourceState:
    """A source's power from a moment on, as a ratio to full power; zero when it is off."""

    source_id: int
    since: datetime
    power_ratio: float
    provisional: bool = False


@dataclass(frozen=True, eq=False)
class Period:
    """A time of constant levels. It hashes by identity, so it is a cheap key for a cache."""

    start: datetime
    end: datetime
    contributions: tuple[Contribution, ...]
    sources_without_level: frozenset[int]
    provisional: bool

    @cached_property
    def components(self) -> tuple[Component, ...]:
        return tuple(contribution.component for contribution in self.contributions)

    def components_by_source(self) -> dict[int | None, list[Component]]:
        """A shared component is listed under each of its sources, a neighbour's under None."""
        by_source: dict[int | None, list[Component]] = defaultdict(list)
        for contribution in self.contributions:
            for source_id in contribution.source_ids or [None]:
                by_source[source_id].append(contribution.component)
        return by_source


class Timeline:
    """The periods of one place, which cover all time without a gap.

    A source acts on the place if it is among `source_ids` or was measured there. Until its first
    state it is taken to run at full power: what is not known must not count as zero.
    """

    def __init__(
        self, readings: Iterable[Reading], states: Iterable[SourceState], source_ids: Iterable[int]
    ) -> None:
        self._readings = [
            replace(reading, valid_from=in_utc(reading.valid_from))
            for reading in readings
            if reading.components
        ]
        self._states = sorted(
            (replace(state, since=in_utc(state.since)) for state in states),
            key=lambda state: state.since,
        )
        self._source_ids = frozenset(source_ids)
        self._variants: dict[frozenset[int], Timeline] = {}
        self._starts = sorted(
            {BEGINNING}
            | {reading.valid_from for reading in self._readings}
            | {state.since for state in self._states}
        )
        self.periods = tuple(self._build_periods())

    def at(self, moment: datetime) -> Period:
        return self.periods[bisect_right(self._starts, in_utc(moment)) - 1]

    def split(self, start: datetime, end: datetime) -> Iterator[tuple[Period, float]]:
        """The periods that a stay passes through, with the elapsed hours in each."""
        start, end = utc_span(start, end)
        index = bisect_right(self._starts, start) - 1
        while start < end:
            period = self.periods[index]
            yield period, (min(end, period.end) - start).total_seconds() / 3600
            start = period.end
            index += 1

    def without(self, switched_off: Iterable[int]) -> "Timeline":
        """The timeline for a stay during which these sources were off."""
        off = frozenset(switched_off)
        if not off:
            return self
        if off not in self._variants:
            states = [state for state in self._states if state.source_id not in off]
            states += [SourceState(source_id, BEGINNING, 0) for source_id in off]
            self._variants[off] = Timeline(self._readings, states, self._source_ids)
        return self._variants[off]

    def _build_periods(self) -> Iterator[Period]:
        changes = defaultdict(list)
        for state in self._states:
            changes[state.since].append(state)
        states: dict[int, SourceState] = {}
        for start, end in zip(self._starts, [*self._starts[1:], FOREVER], strict=True):
            states.update((state.source_id, state) for state in changes[start])
            readings = [reading for reading in self._readings if reading.valid_from <= start]
            measured = {source for reading in readings for source in reading.source_ids}
            acting = [states.get(s, SourceState(s, start, 1)) for s in self._source_ids | measured]
            running = {state.source_id: state.power_ratio for state in acting if state.power_ratio}
            yield Period(
                start,
                end,
                contributions=_contributions(readings, running),
                sources_without_level=frozenset(running.keys() - _with_level(readings)),
                provisional=any(state.provisional and state.power_ratio for state in acting),
            )


def _latest_ranks(readings: Sequence[Reading]) -> dict[int, int]:
    return {
        source: reading.protocol_rank
        for reading in sorted(readings, key=lambda reading: reading.protocol_rank)
        for source in reading.source_ids
    }


def _with_level(readings: Sequence[Reading]) -> set[int]:
    latest_rank = _latest_ranks(readings)
    return {
        source
        for reading in readings
        for source in reading.source_ids - reading.missed_ids
        if latest_rank[source] == reading.protocol_rank
    }


def _contributions(
    readings: Sequence[Reading], power_ratios: Mapping[int, float]
) -> tuple[Contribution, ...]:
    """Protocols are reduced one by one: a source may have changed between two of them."""
    by_protocol = defaultdict(list)
    for reading, components in (*_of_sources(readings, power_ratios), *_of_neighbours(readings)):
        by_protocol[reading.protocol_rank].append(
            [Contribution(reading.source_ids, each, reading.neighbour) for each in components]
        )
    return tuple(each for rank in sorted(by_protocol) for each in count_once(by_protocol[rank]))


def _of_sources(
    readings: Sequence[Reading], power_ratios: Mapping[int, float]
) -> Iterator[tuple[Reading, list[Component]]]:
    """A reading counts while it is the latest word on any running source.

    Nobody knows how a shared reading divides, so all of it may come from the source that is left.
    """
    latest_rank = _latest_ranks(readings)
    for reading in readings:
        ratios = [
            power_ratios[source]
            for source in reading.source_ids
            if source in power_ratios and latest_rank[source] == reading.protocol_rank
        ]
        if ratios:
            yield reading, [component.scaled(max(ratios)) for component in reading.components]


def _of_neighbours(readings: Sequence[Reading]) -> Iterator[tuple[Reading, list[Component]]]:
    """A neighbour counts until its frequencies are measured again under the same name."""
    neighbours = [reading for reading in readings if not reading.source_ids]
    for reading in neighbours:
        newer = [
            component
            for other in neighbours
            if other.protocol_rank > reading.protocol_rank and other.neighbour == reading.neighbour
            for component in other.components
        ]
        yield reading, [c for c in reading.components if not any(n.includes(c) for n in newer)]
