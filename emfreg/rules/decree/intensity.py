"""A field reduced to the three facts that every verdict needs."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from emfreg.rules.decree.coverage import lone_magnetic
from emfreg.rules.decree.limits import BANDS, Band
from emfreg.rules.fields import Audience, Component, to_power
from emfreg.rules.levels import Period
from emfreg.rules.shares import exceeds


@dataclass(frozen=True, slots=True)
class Intensity:
    """`dose_per_hour` is in limits of one shift, or of one day for the public.

    `ceiling_ratio` compares E², H² or S, so that the tenfold of § 4(2) is 10 for all three.
    When `unassessed`, both are lower bounds.
    """

    dose_per_hour: float
    ceiling_ratio: float
    unassessed: bool = False

    @property
    def over_ceiling(self) -> bool:
        return exceeds(self.ceiling_ratio)


UNASSESSED = Intensity(0, 0, unassessed=True)


def intensity_of(
    components: Sequence[Component], audience: Audience = Audience.WORKERS
) -> Intensity:
    """The intensity of components that act at once.

    A span may lie in any band it touches: the strictest gives its dose, and it joins the
    ceiling sum of each.
    """
    doses = []
    ceiling_ratios: dict[Band, float] = defaultdict(float)
    for component in components:
        bands = [band for band in BANDS if band.applies_to(component)]
        rms = to_power(component.rms, component.quantity)
        peak = to_power(component.peak, component.quantity)
        doses.append(
            max((rms / band.dose_limit(audience, component.antenna) for band in bands), default=0)
        )
        for band in bands:
            ceiling_ratios[band] += peak / to_power(band.limits[audience].ceiling, band.quantity)
    return Intensity(
        dose_per_hour=math.fsum(doses),
        ceiling_ratio=max(ceiling_ratios.values(), default=0),
        unassessed=bool(lone_magnetic(components)),
    )


def intensity_during(period: Period, audience: Audience = Audience.WORKERS) -> Intensity:
    # Source by source: E of one welder says nothing of the next one on the same frequency.
    only_magnetic = any(map(lone_magnetic, period.components_by_source().values()))
    return replace(
        intensity_of(period.components, audience),
        unassessed=only_magnetic or bool(period.sources_without_level),
    )
