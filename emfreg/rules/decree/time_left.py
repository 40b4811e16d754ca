"""How long a worker may stay.

Each answer is in hours, rounded down to a whole minute: zero above a ceiling, infinite where
there is no field, and None where unassessed exposure leaves nothing to promise.
"""

import math

from emfreg.rules.decree.intensity import Intensity
from emfreg.rules.decree.totals import CycleTotals


def permitted_hours(intensity: Intensity) -> float | None:
    """The time per shift, if the worker stays here on every shift."""
    return hours_left(CycleTotals(shifts=1), intensity)


def hours_left(totals: CycleTotals, intensity: Intensity) -> float | None:
    """The time until the cycle's dose reaches the limit."""
    dose_left = totals.shifts - totals.dose
    if intensity.over_ceiling or (dose_left <= 0 and intensity.dose_per_hour):
        return 0
    if intensity.unassessed or totals.unassessed_hours:
        return None
    minutes = 60 * dose_left / intensity.dose_per_hour if intensity.dose_per_hour else math.inf
    if math.isinf(minutes):
        return math.inf
    # Floating-point noise must not turn an exact two hours into 119 minutes.
    return math.floor(round(minutes, 9)) / 60
