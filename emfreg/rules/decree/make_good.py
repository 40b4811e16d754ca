"""Making good an exceedance over the period that the state authority agreed to (§ 4(3))."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self

from emfreg.rules.decree.totals import CycleTotals, free_shifts
from emfreg.rules.shares import exceeds


@dataclass(frozen=True)
class AgreedPeriod:
    """The dose and shifts of the exceeded cycle and of all that follows it within the period."""

    dose: float
    shifts: int
    unassessed: bool = False

    @classmethod
    def of(cls, cycles: Iterable[CycleTotals]) -> Self:
        """A cycle without stays belongs here too, as `CycleTotals(shifts)`."""
        cycles = list(cycles)
        return cls(
            dose=sum(cycle.dose for cycle in cycles),
            shifts=sum(cycle.shifts for cycle in cycles),
            unassessed=any(cycle.unassessed_hours for cycle in cycles),
        )

    @property
    def share(self) -> float:
        return self.dose / self.shifts

    @property
    def made_good(self) -> bool:
        return not exceeds(self.share) and not self.unassessed

    @property
    def shifts_lacking(self) -> int:
        """By how many shifts without exposure the period would have to grow."""
        return free_shifts(self.dose, self.shifts)
