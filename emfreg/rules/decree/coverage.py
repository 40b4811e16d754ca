"""Whether the quantities measured are the ones that the decree limits."""

from collections.abc import Sequence

from emfreg.rules.decree.limits import MAGNETIC_LIMITS_END_HZ
from emfreg.rules.fields import Component


def lone_magnetic(components: Sequence[Component]) -> list[Component]:
    """H above 3 MHz has no limit, so without E or S at its frequency the field is unassessed."""
    above = [c for c in components if c.high_hz > MAGNETIC_LIMITS_END_HZ]
    return [c for c in above if c.is_magnetic and not _has_counterpart(c, above)]


def lacking_counterpart(components: Sequence[Component]) -> list[Component]:
    """Up to 3 MHz both E and H are limited. These components come with only one of the two."""
    below = [c for c in components if c.low_hz <= MAGNETIC_LIMITS_END_HZ]
    return [c for c in below if not _has_counterpart(c, below)]


def _has_counterpart(component: Component, others: Sequence[Component]) -> bool:
    return any(o.is_magnetic != component.is_magnetic and o.overlaps(component) for o in others)
