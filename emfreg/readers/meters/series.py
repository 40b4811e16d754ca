"""What a meter file holds, and its figures over a time window."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from statistics import fmean
from typing import Self

from emfreg.rules.errors import InputError, Message, gettext_noop
from emfreg.rules.fields import from_power, to_power
from emfreg.rules.units import Quantity


@dataclass(frozen=True)
class Band:
    """One channel of a meter. A broadband one has no edges: it takes its source's frequency."""

    label: str
    quantity: Quantity
    edges_hz: tuple[float, float] | None = None


@dataclass(frozen=True, slots=True)
class Reading:
    """Levels at one moment or place, each in the unit of its quantity."""

    line: int
    total: float
    values: Mapping[Band, float]
    moment: datetime | None = None
    place: str = ""


@dataclass(frozen=True)
class Statistic:
    """`rms` is the steady level with the same dose, so for power density it is the mean."""

    rms: float
    max: float

    @classmethod
    def of(cls, values: Sequence[float], quantity: Quantity) -> Self:
        exponent = quantity.power_exponent
        rms = fmean(value**exponent for value in values) ** (1 / exponent)
        return cls(min(rms, max(values)), max(values))


@dataclass(frozen=True)
class Summary:
    count: int
    total: Statistic
    bands: Mapping[Band, Statistic]


@dataclass(frozen=True)
class Series:
    """Readings in the order of the file. `quantity` is that of their totals."""

    format: str
    quantity: Quantity
    readings: Sequence[Reading]
    warnings: Sequence[Message] = ()

    def __post_init__(self) -> None:
        if not self.readings:
            raise InputError(gettext_noop("The file holds no readings."))

    @property
    def places(self) -> list[str]:
        return list(dict.fromkeys(reading.place for reading in self.readings if reading.place))

    @property
    def period(self) -> tuple[datetime, datetime] | None:
        moments = [reading.moment for reading in self.readings if reading.moment]
        return (min(moments), max(moments)) if moments else None

    def warned(self, *warnings: Message) -> Self:
        return replace(self, warnings=[*self.warnings, *warnings])

    def select(
        self, start: datetime | None = None, end: datetime | None = None, place: str | None = None
    ) -> list[Reading]:
        """The readings of a time window, both ends included."""
        chosen = [
            reading
            for reading in self.readings
            if place in (None, reading.place) and _is_within(reading.moment, start, end)
        ]
        if not chosen:
            raise InputError(gettext_noop("The file has no readings for this time and place."))
        return chosen

    def summarise(
        self, start: datetime | None = None, end: datetime | None = None, place: str | None = None
    ) -> Summary:
        """The figures of a time window, in which every reading weighs the same."""
        chosen = self.select(start, end, place)
        by_band: dict[Band, list[float]] = {}
        for reading in chosen:
            for band, value in reading.values.items():
                by_band.setdefault(band, []).append(value)
        return Summary(
            count=len(chosen),
            total=Statistic.of([reading.total for reading in chosen], self.quantity),
            bands={band: Statistic.of(values, band.quantity) for band, values in by_band.items()},
        )


def total_quantity(bands: Iterable[Band]) -> Quantity:
    quantities = {band.quantity for band in bands}
    return quantities.pop() if len(quantities) == 1 else Quantity.E


def total_of(values: Mapping[Band, float], quantity: Quantity) -> float:
    """Powers add. E and S describe one field, but H cannot be added to them."""
    powers = (
        to_power(value, band.quantity)
        for band, value in values.items()
        if (band.quantity == Quantity.H) == (quantity == Quantity.H)
    )
    return from_power(math.fsum(powers), quantity)


def _is_within(moment: datetime | None, start: datetime | None, end: datetime | None) -> bool:
    if moment is None:
        return start is None and end is None
    return (start is None or start <= moment) and (end is None or moment <= end)
