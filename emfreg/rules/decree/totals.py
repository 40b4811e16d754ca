"""A worker's cycle: the sums of its stays, and the verdict of § 4(1) to (3)."""

import math
from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import StrEnum

from emfreg.rules.clock import in_utc
from emfreg.rules.decree.intensity import Intensity
from emfreg.rules.shares import DECIMALS, TENFOLD, exceeds

# Shifts are not recorded, so stays that begin this close together are taken as one shift.
LONGEST_SHIFT = timedelta(hours=12)
_ROUNDS_TO_ONE = 1 + 0.5 * 10**-DECIMALS


class Verdict(StrEnum):
    WITHIN = "within"
    INCOMPLETE = "incomplete"
    EXCEPTIONAL = "exceptional"
    EXCEEDED = "exceeded"

    @property
    def opens_exceedance(self) -> bool:
        return self in (Verdict.EXCEPTIONAL, Verdict.EXCEEDED)


@dataclass(frozen=True, slots=True)
class CycleTotals:
    """All that is worth storing of a cycle. Doses are in limits of one shift."""

    shifts: int
    hours: float = 0
    unassessed_hours: float = 0
    ordinary_dose: float = 0
    exceptional_dose: float = 0
    ordinary_ceiling_ratio: float = 0
    exceptional_ceiling_ratio: float = 0
    largest_shift_dose: float = 0

    @property
    def dose(self) -> float:
        return self.ordinary_dose + self.exceptional_dose

    @property
    def share(self) -> float:
        return self.dose / self.shifts

    @property
    def ceiling_ratio(self) -> float:
        return max(self.ordinary_ceiling_ratio, self.exceptional_ceiling_ratio)

    @property
    def over_ceiling(self) -> bool:
        return exceeds(self.ceiling_ratio)

    @property
    def beyond_tenfold(self) -> bool:
        return exceeds(self.share, TENFOLD) or exceeds(self.ceiling_ratio, TENFOLD)

    @property
    def shift_beyond_tenfold(self) -> bool:
        """A warning and no more: § 4(2) can also be read per shift."""
        return exceeds(self.largest_shift_dose, TENFOLD)

    @property
    def free_shifts(self) -> int:
        return free_shifts(self.dose, self.shifts)

    @property
    def verdict(self) -> Verdict:
        if not exceeds(self.share) and not self.over_ceiling:
            return Verdict.INCOMPLETE if self.unassessed_hours else Verdict.WITHIN
        if (
            exceeds(self.ordinary_dose / self.shifts)
            or exceeds(self.ordinary_ceiling_ratio)
            or self.beyond_tenfold
        ):
            return Verdict.EXCEEDED
        return Verdict.EXCEPTIONAL


def free_shifts(dose: float, shifts: int) -> int:
    """The fewest shifts without exposure that bring the average down to the limit (§ 4(3))."""
    if not exceeds(dose / shifts):
        return 0
    return max(1, math.ceil(dose / _ROUNDS_TO_ONE) - shifts)


class DoseAccumulator:
    """Sums the stays of one cycle, in any order."""

    def __init__(self) -> None:
        self._hours = 0.0
        self._unassessed_hours = 0.0
        self._dose = {False: 0.0, True: 0.0}  # by whether the stay is exceptional
        self._ceiling_ratio = {False: 0.0, True: 0.0}
        self._largest_dose = 0.0
        self._dated_doses: list[tuple[datetime, float]] = []

    def add(
        self,
        intensity: Intensity,
        hours: float,
        exceptional: bool = False,
        start: datetime | None = None,
    ) -> None:
        """`start` groups stays into shifts; without it a stay is a shift of its own."""
        if not 0 <= hours < math.inf:
            raise ValueError(f"a stay cannot last {hours} hours")
        dose = intensity.dose_per_hour * hours
        self._hours += hours
        self._dose[exceptional] += dose
        if intensity.ceiling_ratio > self._ceiling_ratio[exceptional]:
            self._ceiling_ratio[exceptional] = intensity.ceiling_ratio
        if intensity.unassessed:
            self._unassessed_hours += hours
        if start is None:
            self._largest_dose = max(self._largest_dose, dose)
        else:
            self._dated_doses.append((in_utc(start), dose))

    def totals(self, shifts: int) -> CycleTotals:
        return CycleTotals(
            shifts=shifts,
            hours=self._hours,
            unassessed_hours=self._unassessed_hours,
            ordinary_dose=self._dose[False],
            exceptional_dose=self._dose[True],
            ordinary_ceiling_ratio=self._ceiling_ratio[False],
            exceptional_ceiling_ratio=self._ceiling_ratio[True],
            largest_shift_dose=self._largest_shift_dose(),
        )

    def _largest_shift_dose(self) -> float:
        stays = sorted(self._dated_doses)
        largest, in_shift, first = self._largest_dose, 0.0, 0
        for start, dose in stays:
            in_shift += dose
            while start - stays[first][0] >= LONGEST_SHIFT:
                in_shift -= stays[first][1]
                first += 1
            largest = max(largest, in_shift)
        return largest
