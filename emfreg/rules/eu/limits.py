"""The levels of the four sums, written in the units of the EU acts."""

from dataclasses import dataclass

from emfreg.rules.fields import Audience, to_power
from emfreg.rules.units import GHZ, HIGHEST_HZ, KHZ, LOWEST_HZ, MHZ, Quantity, to_level


@dataclass(frozen=True)
class Formula:
    """A level of coefficient · f^exponent, with f in MHz."""

    coefficient: float
    unit: str
    exponent: float = 0

    def power_at(self, hz: float) -> float:
        level = to_level(self.coefficient * (hz / MHZ) ** self.exponent, self.unit)
        return to_power(level.value, level.quantity)


@dataclass(frozen=True)
class Range:
    """A range includes its lower edge. The last one also includes its upper edge."""

    low_hz: float
    high_hz: float
    electric: Formula
    magnetic: Formula
    power_density: Formula | None = None

    def formula_for(self, quantity: Quantity) -> Formula:
        """Where S has no level of its own, it is judged as the E of a plane wave."""
        if quantity == Quantity.H:
            return self.magnetic
        if quantity == Quantity.S and self.power_density:
            return self.power_density
        return self.electric


HEATING = {
    Audience.WORKERS: (
        Range(100 * KHZ, 1 * MHZ, Formula(610, "V/m"), Formula(2, "µT", -1)),
        Range(1 * MHZ, 10 * MHZ, Formula(610, "V/m", -1), Formula(2, "µT", -1)),
        Range(10 * MHZ, 400 * MHZ, Formula(61, "V/m"), Formula(0.2, "µT")),
        Range(400 * MHZ, 2 * GHZ, Formula(3, "V/m", 0.5), Formula(0.01, "µT", 0.5)),
        Range(2 * GHZ, 6 * GHZ, Formula(140, "V/m"), Formula(0.45, "µT")),
        Range(6 * GHZ, HIGHEST_HZ, Formula(140, "V/m"), Formula(0.45, "µT"), Formula(50, "W/m²")),
    ),
    Audience.PUBLIC: (
        # The heating sums carry these formulas down to 100 kHz. The table's flat 87 V/m and
        # 5 A/m at the low end are the stimulation levels.
        Range(100 * KHZ, 10 * MHZ, Formula(87, "V/m", -0.5), Formula(0.73, "A/m", -1)),
        Range(10 * MHZ, 400 * MHZ, Formula(28, "V/m"), Formula(0.073, "A/m"), Formula(2, "W/m²")),
        Range(
            400 * MHZ,
            2 * GHZ,
            Formula(1.375, "V/m", 0.5),
            Formula(0.0037, "A/m", 0.5),
            Formula(1 / 200, "W/m²", 1),
        ),
        Range(2 * GHZ, HIGHEST_HZ, Formula(61, "V/m"), Formula(0.16, "A/m"), Formula(10, "W/m²")),
    ),
}
STIMULATION = {
    Audience.WORKERS: (Range(LOWEST_HZ, 10 * MHZ, Formula(170, "V/m"), Formula(100, "µT")),),
    Audience.PUBLIC: (Range(LOWEST_HZ, 10 * MHZ, Formula(87, "V/m"), Formula(5, "A/m")),),
}
