"""The four sums over components that act at once."""

import math
from collections.abc import Sequence
from dataclasses import astuple, dataclass
from enum import StrEnum

from emfreg.rules.eu.limits import HEATING, STIMULATION, Range
from emfreg.rules.fields import Audience, Component, to_power
from emfreg.rules.shares import exceeds


class EuVerdict(StrEnum):
    WITHIN = "within"
    ABOVE_ACTION_LEVEL = "above_action_level"


@dataclass(frozen=True)
class Sums:
    heating_electric: float
    heating_magnetic: float
    stimulation_electric: float
    stimulation_magnetic: float

    @property
    def share(self) -> float:
        sums: tuple[float, ...] = astuple(self)
        return max(sums)

    @property
    def verdict(self) -> EuVerdict:
        return EuVerdict.ABOVE_ACTION_LEVEL if exceeds(self.share) else EuVerdict.WITHIN


def sums_of(components: Sequence[Component], audience: Audience = Audience.WORKERS) -> Sums:
    def heating(component: Component) -> float:
        return _power_ratio(component, component.worst_average, HEATING[audience])

    def stimulation(component: Component) -> float:
        # Nerves respond at once and to field strength, so there is no averaging and no square.
        return math.sqrt(_power_ratio(component, component.peak, STIMULATION[audience]))

    electric = [component for component in components if not component.is_magnetic]
    magnetic = [component for component in components if component.is_magnetic]
    return Sums(
        heating_electric=math.fsum(map(heating, electric)),
        heating_magnetic=math.fsum(map(heating, magnetic)),
        stimulation_electric=math.fsum(map(stimulation, electric)),
        stimulation_magnetic=math.fsum(map(stimulation, magnetic)),
    )


def _power_ratio(component: Component, value: float, ranges: Sequence[Range]) -> float:
    """Against the lowest level in the component's span; zero outside the ranges."""
    low, high = component.low_hz, component.high_hz
    # Each formula is monotonic, so its lowest level is at one end of the overlap.
    levels = (
        each.formula_for(component.quantity).power_at(hz)
        for each in ranges
        if high >= each.low_hz and (low < each.high_hz or low == each.high_hz == ranges[-1].high_hz)
        for hz in (max(low, each.low_hz), min(high, each.high_hz))
    )
    return to_power(value, component.quantity) / min(levels, default=math.inf)
