"""The tables of § 2 and § 4."""

from collections.abc import Mapping
from dataclasses import dataclass

from emfreg.rules.fields import PLANE_WAVE, Antenna, Audience, Component, Motion
from emfreg.rules.units import HIGHEST_HZ, LOWEST_HZ, MHZ, Quantity

MAGNETIC_LIMITS_END_HZ = 3 * MHZ


@dataclass(frozen=True)
class Limit:
    """The dose (E²·t, H²·t or S·t, with t in hours) of one shift or day, and the ceiling."""

    dose: float
    ceiling: float


@dataclass(frozen=True, eq=False)
class Band:
    """The limits on one quantity in a range that includes its upper edge."""

    low_hz: float
    high_hz: float
    quantity: Quantity
    limits: Mapping[Audience, Limit]

    def applies_to(self, component: Component) -> bool:
        return (
            component.is_magnetic == (self.quantity == Quantity.H)
            and component.low_hz <= self.high_hz
            and (component.high_hz > self.low_hz or self.low_hz == LOWEST_HZ)
        )

    def dose_limit(self, audience: Audience, antenna: Antenna) -> float:
        """The dose limit as E²·t or H²·t. A moving beam earns credit only above 300 MHz."""
        dose = self.limits[audience].dose
        if self.quantity == Quantity.S:
            return dose * PLANE_WAVE * antenna_factor(antenna, audience)
        return dose


def _band(low_hz: float, high_hz: float, quantity: Quantity, workers: Limit, public: Limit) -> Band:
    return Band(low_hz, high_hz, quantity, {Audience.WORKERS: workers, Audience.PUBLIC: public})


BANDS = (
    _band(LOWEST_HZ, 3 * MHZ, Quantity.E, Limit(50_000, 500), Limit(5_000, 180)),
    _band(LOWEST_HZ, MAGNETIC_LIMITS_END_HZ, Quantity.H, Limit(200, 50), Limit(20, 15)),
    _band(3 * MHZ, 30 * MHZ, Quantity.E, Limit(7_000, 300), Limit(700, 80)),
    _band(30 * MHZ, 300 * MHZ, Quantity.E, Limit(800, 100), Limit(100, 30)),
    _band(300 * MHZ, HIGHEST_HZ, Quantity.S, Limit(0.8, 2.65), Limit(0.12, 0.25)),
)


def antenna_factor(antenna: Antenna, audience: Audience) -> float:
    """K₁ for workers, K₂ for the public."""
    sector = antenna.angle or 0
    workers, public = {
        Motion.STATIONARY: (1, 1),
        Motion.MECHANICAL: (2.5, 5),
        Motion.ROTATING: (120, 360),
        Motion.ELECTRONIC: (sector / 3, sector),
    }[antenna.motion]
    return workers if audience == Audience.WORKERS else public
