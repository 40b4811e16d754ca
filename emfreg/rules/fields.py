"""What a field is made of: components, each with a frequency, a level and an antenna."""

import math
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Self

from emfreg.rules.errors import InputError, gettext_noop
from emfreg.rules.units import Level, Quantity, check_frequency, check_level

# E² in V²/m² of a plane wave that carries 1 mW/cm².
PLANE_WAVE = 3770


class Audience(StrEnum):
    """Whose limits apply."""

    WORKERS = "workers"
    PUBLIC = "public"


class Motion(StrEnum):
    STATIONARY = "stationary"
    MECHANICAL = "mechanical"
    ROTATING = "rotating"
    ELECTRONIC = "electronic"


@dataclass(frozen=True)
class Antenna:
    """How the beam moves. The angle, in degrees, matters only for an electronic scan."""

    motion: Motion = Motion.STATIONARY
    angle: float | None = None

    def __post_init__(self) -> None:
        if self.motion == Motion.ELECTRONIC and not 0 < (self.angle or 0) <= 360:
            raise InputError(
                gettext_noop("An electronic scan needs its sector: over 0 and up to 360 degrees.")
            )


STATIONARY = Antenna()


@dataclass(frozen=True)
class Component:
    """One quantity at one frequency (low equals high) or somewhere in a span of frequencies.

    `rms` counts towards dose and `peak` against ceilings, both in the unit of the quantity.
    `window_rms` is the worst average of a meter's series over the EU averaging time.
    """

    low_hz: float
    high_hz: float
    quantity: Quantity
    rms: float
    peak: float
    antenna: Antenna = STATIONARY
    window_rms: float | None = None

    def __post_init__(self) -> None:
        check_frequency(self.low_hz)
        check_frequency(self.high_hz)
        check_level(self.rms)
        check_level(self.peak)
        check_level(self.worst_average)
        if self.low_hz > self.high_hz:
            raise InputError(gettext_noop("The lower frequency is above the upper one."))
        # The RMS of a steady series can come out a rounding error above its maximum.
        if self.peak < self.rms and not math.isclose(self.peak, self.rms):
            raise InputError(gettext_noop("The maximum of a level cannot be below its RMS value."))

    @classmethod
    def at(cls, hz: float, level: Level, antenna: Antenna = STATIONARY) -> Self:
        """One typed value, which is both the RMS and the maximum."""
        return cls(hz, hz, level.quantity, level.value, level.value, antenna)

    @property
    def worst_average(self) -> float:
        """Without a series to average, only the maximum is sure not to be too low."""
        return self.peak if self.window_rms is None else self.window_rms

    @property
    def is_magnetic(self) -> bool:
        """E and S describe one field and convert into each other. H stands apart."""
        return self.quantity == Quantity.H

    def overlaps(self, other: Self) -> bool:
        return self.low_hz <= other.high_hz and other.low_hz <= self.high_hz

    def includes(self, other: Self) -> bool:
        """Whether a meter that read this component also picked up the other one."""
        return (
            self.is_magnetic == other.is_magnetic
            and self.low_hz <= other.low_hz
            and other.high_hz <= self.high_hz
        )

    def scaled(self, power_ratio: float) -> Self:
        """The component at another power: E², H² and S change in proportion."""
        if not 0 <= power_ratio < math.inf:
            raise InputError(gettext_noop("A power ratio must be zero or more."))
        factor = power_ratio ** (1 / self.quantity.power_exponent)
        window_rms = None if self.window_rms is None else self.window_rms * factor
        return replace(self, rms=self.rms * factor, peak=self.peak * factor, window_rms=window_rms)


def to_power(value: float, quantity: Quantity) -> float:
    """A level in the terms in which fields add: H², or E² for both E and S."""
    return value * PLANE_WAVE if quantity == Quantity.S else value * value


def from_power(power: float, quantity: Quantity) -> float:
    return power / PLANE_WAVE if quantity == Quantity.S else math.sqrt(power)
