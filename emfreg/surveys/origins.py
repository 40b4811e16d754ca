"""Where a measured field comes from, which gives a level its frequency and antenna."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

from django.core.exceptions import ValidationError
from django.utils.translation import gettext

from emfreg.rules.decree.limits import antenna_factor
from emfreg.rules.fields import STATIONARY, Antenna, Audience, Component
from emfreg.rules.units import Quantity
from emfreg.sources.models import Source

Span = tuple[float, float]


@dataclass(frozen=True)
class Origin:
    """`span_hz` is None for a neighbour's source that only a meter's bands describe."""

    span_hz: Span | None
    antenna: Antenna = STATIONARY

    @classmethod
    def of(cls, sources: Sequence[Source]) -> Self:
        """A shared reading may all come from any of them, so the least credit is given."""
        edges = [hz for source in sources for hz in source.span_hz]
        return cls((min(edges), max(edges)), _least_credit(*(each.antenna for each in sources)))

    def component(
        self, quantity: Quantity, rms: float, peak: float | None = None, band_hz: Span | None = None
    ) -> Component:
        """A broadband level, or that of a meter's band.

        A band away from the source's frequency earns no credit for its moving antenna.
        """
        span = band_hz or self.span_hz
        if span is None:
            raise ValidationError({"frequency_hz": gettext("Give the source's frequency.")})
        own = self.span_hz
        is_own = own is not None and span[0] <= own[1] and own[0] <= span[1]
        antenna = self.antenna if is_own else STATIONARY
        return Component(*span, quantity, rms, rms if peak is None else peak, antenna)

    def reconcile(self, component: Component, span_then: Span) -> Component:
        """A level that was entered when its sources were recorded with other data.

        Either a mistake was mended or the source changed since, so the stricter of the two counts.
        """
        low, high = component.low_hz, component.high_hz
        if self.span_hz and (low, high) == span_then:
            low, high = min(low, self.span_hz[0]), max(high, self.span_hz[1])
        antenna = _least_credit(component.antenna, self.antenna)
        return replace(component, low_hz=low, high_hz=high, antenna=antenna)


def picks_up(component: Component, source: Source) -> bool:
    low, high = source.span_hz
    return component.low_hz <= high and low <= component.high_hz


def _least_credit(*antennas: Antenna) -> Antenna:
    return min(antennas, key=lambda each: antenna_factor(each, Audience.WORKERS))
