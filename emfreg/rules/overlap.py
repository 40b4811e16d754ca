"""Readings of one protocol, reduced to components that can be added without counting twice."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

from emfreg.rules.fields import Component, from_power, to_power


@dataclass(frozen=True)
class Contribution:
    """A component and the sources it comes from; none for a neighbour's."""

    source_ids: frozenset[int]
    component: Component
    neighbour: str = ""


class _Power(NamedTuple):
    rms: float
    worst_average: float
    peak: float


@dataclass(eq=False)
class _Part:
    """What still counts of one band of one set of sources, and the readings behind it."""

    contribution: Contribution
    power: _Power
    readings: set[int]

    def includes(self, other: Self) -> bool:
        mine, theirs = self.contribution, other.contribution
        return (
            # The meter told the components of one reading apart, so they always add.
            self.readings.isdisjoint(other.readings)
            and bool(mine.source_ids) == bool(theirs.source_ids)
            and mine.neighbour == theirs.neighbour
            and mine.source_ids >= theirs.source_ids
            and mine.component.includes(theirs.component)
            and mine.component.antenna == theirs.component.antenna
        )


def count_once(readings: Iterable[Iterable[Contribution]]) -> list[Contribution]:
    """Keep the largest of repeated readings, and discount those that a wider one includes.

    The wider reading, over more sources or frequencies, counts in full. Those inside it count only
    by what they exceed it together, so the total is the larger of two accounts of one field.
    """
    counted: list[_Part] = []
    for part in sorted(_largest_of_repeats(readings), key=_narrowest_first):
        included = [narrower for narrower in counted if part.includes(narrower)]
        together = _sum(narrower.power for narrower in included)
        for narrower in included:
            narrower.power = _Power(*map(_excess, narrower.power, together, part.power))
            part.readings |= narrower.readings  # it now stands for them too
            if not any(narrower.power):
                counted.remove(narrower)
        counted.append(part)
    return [_as_contribution(part) for part in counted]


def _largest_of_repeats(readings: Iterable[Iterable[Contribution]]) -> Iterable[_Part]:
    parts: dict[Hashable, _Part] = {}
    for number, reading in enumerate(readings):
        by_subject = defaultdict(list)
        for contribution in reading:
            by_subject[_subject(contribution)].append(contribution)
        for subject, alike in by_subject.items():
            power = _sum(_power(contribution.component) for contribution in alike)
            part = parts.setdefault(subject, _Part(alike[0], power, set()))
            if power > part.power:
                part.contribution = alike[0]  # E or S, whichever the largest was read in
            part.power = _Power(*map(max, part.power, power))
            part.readings.add(number)
    return parts.values()


def _subject(contribution: Contribution) -> Hashable:
    """What two readings have in common when one repeats the other."""
    component = contribution.component
    span = component.low_hz, component.high_hz
    whose = contribution.source_ids, contribution.neighbour
    return whose, span, component.is_magnetic, component.antenna


def _narrowest_first(part: _Part) -> tuple[int, float, float, list[int]]:
    sources, component = part.contribution.source_ids, part.contribution.component
    # The last two keys only keep the result independent of the order of the readings.
    return len(sources), component.high_hz - component.low_hz, component.low_hz, sorted(sources)


def _excess(own: float, together: float, wider: float) -> float:
    return own * (1 - wider / together) if together > wider else 0


def _power(component: Component) -> _Power:
    levels = component.rms, component.worst_average, component.peak
    return _Power(*(to_power(level, component.quantity) for level in levels))


def _sum(powers: Iterable[_Power]) -> _Power:
    return _Power(*map(sum, zip(_Power(0, 0, 0), *powers, strict=True)))


def _as_contribution(part: _Part) -> Contribution:
    measured = part.contribution.component
    if part.power == _power(measured):
        return part.contribution
    rms, average, peak = (from_power(power, measured.quantity) for power in part.power)
    peak = max(rms, average, peak)
    counted = replace(measured, rms=rms, peak=peak, window_rms=average if average < peak else None)
    return replace(part.contribution, component=counted)
