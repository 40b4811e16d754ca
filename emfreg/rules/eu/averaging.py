"""Averaging a meter's series over the time in which tissue heats."""

import math
from bisect import bisect_right
from collections.abc import Iterable
from itertools import accumulate, pairwise
from statistics import median

from emfreg.rules.errors import InputError, gettext_noop
from emfreg.rules.fields import from_power, to_power
from emfreg.rules.units import GHZ, Quantity


def averaging_seconds(hz: float) -> float:
    """For a span, pass its upper edge, which has the shortest time."""
    minutes = 6 if hz <= 10 * GHZ else 68 / math.pow(hz / GHZ, 1.05)
    return 60 * minutes


def worst_window(samples: Iterable[tuple[float, float]], quantity: Quantity, hz: float) -> float:
    """The level of the worst averaging time in a series of (seconds, level).

    A sample holds until the next, the last for the usual interval. A series shorter than the
    averaging time is averaged over its own length: the time not measured earns no credit.
    """
    # Sorted, so that of samples with one time stamp the largest is kept.
    power_at = {seconds: to_power(level, quantity) for seconds, level in sorted(samples)}
    if not power_at:
        raise InputError(gettext_noop("The series has no samples."))
    powers = list(power_at.values())
    steps = [later - earlier for earlier, later in pairwise(power_at)]
    steps.append(median(steps) if steps else 1)
    edges = list(accumulate(steps, initial=0))
    energies = list(accumulate((p * s for p, s in zip(powers, steps, strict=True)), initial=0))

    def energy_until(seconds: float) -> float:
        index = min(bisect_right(edges, seconds), len(powers)) - 1
        return energies[index] + powers[index] * (seconds - edges[index])

    window = min(averaging_seconds(hz), edges[-1])
    # The worst window starts or ends where the level changes.
    starts = [edge for edge in edges if edge + window <= edges[-1]]
    starts += [edge - window for edge in edges if edge >= window]
    worst = max(energy_until(start + window) - energy_until(start) for start in starts)
    return from_power(min(worst / window, max(powers)), quantity)
