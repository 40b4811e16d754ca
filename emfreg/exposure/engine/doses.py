"""The dose of single stays."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

from emfreg.exposure import labels
from emfreg.exposure.engine.levels import Field, PlaceHistory, histories
from emfreg.exposure.engine.visits import Visit
from emfreg.rules.decree.intensity import intensity_of
from emfreg.rules.fields import Component
from emfreg.rules.shares import exceeds


class Part(NamedTuple):
    """A piece of a stay in constant levels."""

    start: datetime
    hours: float
    field: Field
    components: tuple[Component, ...]

    @property
    def dose(self) -> float:
        return self.field.intensity.dose_per_hour * self.hours

    @property
    def text(self) -> str:
        return labels.share(self.dose, unassessed=self.field.intensity.unassessed)


@dataclass(frozen=True)
class StayDose:
    parts: Sequence[Part]

    @property
    def dose(self) -> float:
        """In limits of one shift; a lower bound when `unassessed`."""
        return sum(part.dose for part in self.parts)

    @property
    def text(self) -> str:
        return labels.share(self.dose, unassessed=self.unassessed)

    @property
    def ceiling_ratio(self) -> float:
        return max((part.field.intensity.ceiling_ratio for part in self.parts), default=0)

    @property
    def over_ceiling(self) -> bool:
        return exceeds(self.ceiling_ratio)

    @property
    def unassessed(self) -> bool:
        return any(part.field.intensity.unassessed for part in self.parts)

    @property
    def provisional(self) -> bool:
        return any(part.field.provisional for part in self.parts)

    @property
    def controlled(self) -> bool:
        return any(part.field.controlled for part in self.parts)


def parts_of(visit: Visit, history: PlaceHistory, start: datetime, end: datetime) -> Iterator[Part]:
    """Divide that much of a stay where the levels change."""
    for period, hours in history.timeline.without(visit.switched_off).split(start, end):
        field = history.field_during(period)
        if visit.own_levels:
            own = history.field_of(intensity_of(visit.own_levels))
            # A low reading on a personal monitor does not open a controlled place to everyone.
            field = own._replace(controlled=own.controlled or field.controlled)
        yield Part(max(start, period.start), hours, field, visit.own_levels or period.components)


def histories_for(visits: Collection[Visit]) -> dict[int, PlaceHistory]:
    if not visits:
        return {}
    return histories(
        {visit.place_id for visit in visits},
        since=min(visit.start for visit in visits),
        until=max(visit.end for visit in visits),
    )


def doses_of(visits: Collection[Visit]) -> list[StayDose]:
    places = histories_for(visits)
    return [
        StayDose(list(parts_of(visit, places[visit.place_id], visit.start, visit.end)))
        for visit in visits
    ]
