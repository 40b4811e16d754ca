"""A plan of shifts without exposure, set against what happened up to a moment."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import NamedTuple

from django.utils.translation import pgettext

from emfreg.approvals.models import Submission
from emfreg.core.display import Status
from emfreg.exceedances.models import FreeShift, Plan
from emfreg.exposure.engine.visits import Visit
from emfreg.rules.clock import end_of_day
from emfreg.rules.decree.make_good import AgreedPeriod
from emfreg.rules.shares import exceeds


class ShiftProgress(NamedTuple):
    shift: FreeShift
    is_over: bool
    #: The stays that exposed the worker in it, by their ids.
    exposures: Mapping[int, Visit]

    @property
    def is_kept(self) -> bool:
        return self.is_over and not self.exposures

    @property
    def status(self) -> Status:
        if self.exposures:
            return Status(pgettext("free shift", "Exposed"), "bad")
        if self.is_over:
            return Status(pgettext("free shift", "Kept"), "good")
        return Status(pgettext("free shift", "Planned"), "idle")


@dataclass(frozen=True)
class Progress:
    plan: Plan
    at: datetime
    submissions: Sequence[Submission]
    is_agreed: bool
    is_refused: bool
    shifts: Sequence[ShiftProgress]
    #: The dose so far, over the shifts of the whole period.
    period: AgreedPeriod
    #: By the cycle's present figures, which a correction may have raised since the plan was made.
    shifts_needed: int

    @property
    def shifts_kept(self) -> int:
        return sum(each.is_kept for each in self.shifts)

    @cached_property
    def broken_shifts(self) -> list[ShiftProgress]:
        return [each for each in self.shifts if each.exposures]

    @property
    def is_over(self) -> bool:
        period_end = end_of_day(self.plan.ends_on)
        return period_end <= self.at and all(each.is_over for each in self.shifts)

    @property
    def is_short(self) -> bool:
        return len(self.shifts) - len(self.broken_shifts) < self.shifts_needed

    @property
    def is_above_limit(self) -> bool:
        return exceeds(self.period.share)

    @property
    def has_failed(self) -> bool:
        """Doses only add up, so a plan can fail before its period ends."""
        return self.is_short or self.is_above_limit

    @property
    def is_complete(self) -> bool:
        return self.is_agreed and self.is_over and self.period.made_good and not self.is_short
