"""Whether one worker may be at one place, and for how long. It reads no database."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import timedelta
from typing import NamedTuple

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext

from emfreg.approvals.models import OperatingRules
from emfreg.core import text
from emfreg.core.display import Status
from emfreg.core.layout import Action
from emfreg.door.models import CheckIn
from emfreg.exposure import labels
from emfreg.exposure.queries import PlaceLevels
from emfreg.rules.cycles import Cycle
from emfreg.rules.decree import time_left
from emfreg.rules.decree.intensity import Intensity
from emfreg.rules.decree.places import PlaceClass
from emfreg.rules.decree.totals import CycleTotals
from emfreg.rules.shares import TENFOLD, exceeds, rounded
from emfreg.workers.models import Worker
from emfreg.workers.queries import Condition

NEAR_LIMIT = 0.8
#: A longer time says nothing more to anyone at a door.
LONGEST_SHOWN_HOURS = 100


class Obstacle(NamedTuple):
    text: str
    #: Whether an exceptional reason lifts it (§ 4(2)).
    has_exception: bool = False
    actions: Sequence[Action] = ()


@dataclass(frozen=True)
class Balance:
    """A worker's cycle so far, with open check-ins counted at their longest."""

    cycle: Cycle
    totals: CycleTotals
    provisional: bool

    @property
    def share_text(self) -> str:
        return labels.share(self.totals.share, unassessed=bool(self.totals.unassessed_hours))

    @property
    def is_near_limit(self) -> bool:
        return rounded(self.totals.share) >= NEAR_LIMIT

    def hours_left(self, intensity: Intensity, *, exceptional: bool = False) -> float | None:
        """Until the limit, or with an exceptional reason until its tenfold."""
        times = TENFOLD if exceptional else 1
        return time_left.hours_left(
            replace(self.totals, shifts=self.totals.shifts * times),
            replace(intensity, ceiling_ratio=intensity.ceiling_ratio / times),
        )


@dataclass(frozen=True)
class Admission:
    worker: Worker
    levels: PlaceLevels
    balance: Balance
    #: The worker's, at any place.
    open_check_ins: Sequence[CheckIn]
    is_at_work: bool
    lacking: Sequence[Condition]
    unread_rules: Sequence[OperatingRules]
    in_free_shift: bool
    #: Set if one begins within the longest stay. It ends the time left, whatever the dose.
    until_free_shift: timedelta | None
    #: Whether `levels` are those of every source at full power, however they run.
    at_full_power: bool

    @property
    def inside(self) -> CheckIn | None:
        return next((each for each in self.open_check_ins if each.is_inside), None)

    @property
    def inside_here(self) -> CheckIn | None:
        inside = self.inside
        return inside if inside and inside.place_id == self.levels.place.pk else None

    @property
    def unsettled(self) -> list[CheckIn]:
        return [each for each in self.open_check_ins if each.is_unsettled]

    @property
    def is_exceptional(self) -> bool:
        """Whether the worker is here with an exceptional reason."""
        return bool(self.inside_here and self.inside_here.exceptional_reason)

    @property
    def hours_left(self) -> float | None:
        return self.promised_hours(exceptional=self.is_exceptional)

    def promised_hours(self, *, exceptional: bool) -> float | None:
        """None where nothing can be promised. No time left is said even of provisional levels."""
        hours = self.balance.hours_left(self.levels.intensity, exceptional=exceptional)
        if hours and self.levels.provisional:
            return None
        if hours and math.isfinite(seconds := self._seconds_to_free_shift):
            return min(hours, seconds // 60 / 60)
        return hours

    @property
    def _seconds_to_free_shift(self) -> float:
        if self.until_free_shift is None or not self.levels.intensity.dose_per_hour:
            return math.inf
        return max(0, self.until_free_shift.total_seconds())

    @property
    def seconds_left(self) -> int | None:
        """For a countdown, where there is one."""
        if not self.inside_here or not 0 < (self.hours_left or 0) <= LONGEST_SHOWN_HOURS:
            return None
        totals = self.balance.totals
        dose_left = totals.shifts * (TENFOLD if self.is_exceptional else 1) - totals.dose
        seconds = round(3600 * dose_left / self.levels.intensity.dose_per_hour, 6)
        return math.floor(min(seconds, self._seconds_to_free_shift))

    @property
    def time_left(self) -> str:
        return time_text(self.hours_left)

    @property
    def exceptional_time_left(self) -> str:
        return time_text(self.promised_hours(exceptional=True))

    @property
    def obstacles(self) -> list[Obstacle]:
        """What stands against entering, or against remaining with the reason given on entry."""
        return self.obstacles_for(exceptional=self.is_exceptional)

    @property
    def needs_exception(self) -> bool:
        """Whether an exceptional reason, and nothing less, would let the worker in."""
        return bool(self.obstacles) and not self.obstacles_for(exceptional=True)

    @property
    def status(self) -> Status | None:
        """What a supervisor should notice about someone inside."""
        if self.obstacles:
            return Status(gettext("Must leave"), "bad")
        if exceeds(self.balance.totals.share):
            return Status(gettext("Over the limit"), "bad")
        return Status(gettext("Near the limit"), "warn") if self.balance.is_near_limit else None

    def obstacles_for(self, *, exceptional: bool) -> list[Obstacle]:
        found = [*self._of_place(), *self._of_dose(), *self._of_worker()]
        return [each for each in found if not (exceptional and each.has_exception)]

    def _of_place(self) -> Iterator[Obstacle]:
        if self.levels.place_class == PlaceClass.NO_ENTRY:
            yield Obstacle(gettext("The field is above ten times the ceiling. Nobody may enter."))
        elif self.levels.place_class == PlaceClass.EXCEPTIONAL_ONLY:
            yield Obstacle(gettext("The field is above a ceiling (§ 4(1))."), has_exception=True)
        if self.levels.intensity.unassessed:
            cause = gettext("The place is unassessed: its levels are not fully known.")
            yield Obstacle(cause, has_exception=True)

    def _of_dose(self) -> Iterator[Obstacle]:
        dose_only = replace(self.levels.intensity, ceiling_ratio=0)
        if self.balance.hours_left(dose_only, exceptional=True) == 0:
            yield Obstacle(gettext("Even the tenfold limit of this cycle is used up (§ 4(2))."))
        elif self.balance.hours_left(dose_only) == 0:
            yield Obstacle(gettext("No time is left in this cycle (§ 4(1))."), has_exception=True)

    def _of_worker(self) -> Iterator[Obstacle]:
        intensity = self.levels.intensity
        if not self.is_at_work:
            yield Obstacle(gettext("The worker's exposed work has ended or has not begun."))
        if self.in_free_shift and (intensity.dose_per_hour or intensity.unassessed):
            yield Obstacle(gettext("This shift is planned without exposure (§ 4(3))."))
        # A place whose levels are not known may well be a controlled one.
        if self.levels.controlled or intensity.unassessed:
            yield from map(self._of_condition, self.lacking)

    def _of_condition(self, condition: Condition) -> Obstacle:
        """Each role sees the button with which it can mend this."""
        if condition == Condition.FITNESS:
            cause = gettext("No valid medical check allows work in the field (§ 6).")
            return Obstacle(cause, actions=[self._to_record("workers:fitness_add")])
        if condition == Condition.INSTRUCTION:
            cause = gettext("No valid instruction is recorded (§ 6).")
            return Obstacle(cause, actions=[self._to_record("workers:instruction_add")])
        if not self.unread_rules:
            return Obstacle(gettext("No operating rules are approved for this place (§ 6)."))
        back = {"next": reverse("door:place", args=[self.levels.place.pk])}
        read = [
            Action.to(
                gettext("Read: %(rules)s") % {"rules": rules},
                "workers:read_rules",
                rules.pk,
                query=back,
                primary=True,
            )
            for rules in self.unread_rules
        ]
        cause = gettext("Reading of the operating rules is not confirmed (§ 6).")
        return Obstacle(cause, actions=[*read, self._to_record("workers:acquaintance_add")])

    def _to_record(self, route: str) -> Action:
        back = reverse("door:place", args=[self.levels.place.pk], query={"worker": self.worker.pk})
        url = reverse(route, query={"workers": self.worker.pk, "next": back})
        return Action(gettext("Record it"), url)

    @property
    def warnings(self) -> list[str]:
        return list(self._warnings())

    def _warnings(self) -> Iterator[str]:
        if self.levels.provisional:
            yield gettext(
                "The levels are provisional: a fault is open or a test is owed. "
                "No time can be promised. Ask the supervisor."
            )
        elif self.balance.provisional:
            yield gettext("Part of this cycle rests on provisional levels. Less time may be left.")
        if self.balance.totals.unassessed_hours:
            yield gettext("Part of this cycle is unassessed, so no time can be promised.")
        if not self.at_full_power and self._is_turned_down():
            yield gettext(
                "A source here is recorded as off or at reduced power. "
                "If it runs at full power, less time is left."
            )
        if 0 < self._seconds_to_free_shift < math.inf and not self.in_free_shift:
            yield gettext("A shift without exposure begins within a day. Leave before it (§ 4(3)).")
        if self.unsettled:
            yield gettext(
                "An earlier check-in waits for the supervisor. "
                "Until it is settled, it counts at its longest."
            )

    def _is_turned_down(self) -> bool:
        """Whether a source here is off or at reduced power, so that the field may yet rise."""
        history, today = self.levels.history, timezone.localdate()
        installed = {each.pk for each in history.sources if not each.is_decommissioned_on(today)}
        return any(each.source_id in installed and each.power_ratio < 1 for each in history.states)


def time_text(hours: float | None) -> str:
    if hours is None:
        return gettext("not known")
    if math.isinf(hours):
        return gettext("no limit")
    return f"> {LONGEST_SHOWN_HOURS} h" if hours > LONGEST_SHOWN_HOURS else text.hours(hours)
