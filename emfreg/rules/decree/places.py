"""The class of a place, and whether it keeps the limits at its planned use."""

import math
from dataclasses import dataclass
from enum import StrEnum

from emfreg.rules.decree.intensity import Intensity
from emfreg.rules.errors import InputError, gettext_noop
from emfreg.rules.shares import TENFOLD, exceeds

FULL_SHIFT_HOURS = 8
DAYS_PER_WEEK = 7
HOURS_PER_WEEK = 168
# More than any instrument's; keeps a mistyped decibel figure from overflowing.
_LARGEST_UNCERTAINTY = 1000


class PlaceClass(StrEnum):
    FREE = "free"
    SUPERVISED = "supervised"
    CONTROLLED = "controlled"
    EXCEPTIONAL_ONLY = "exceptional_only"
    NO_ENTRY = "no_entry"


class Conformity(StrEnum):
    COMPLIES = "complies"
    BORDERLINE = "borderline"
    INCOMPLETE = "incomplete"
    FAILS = "fails"


class UncertaintyUnit(StrEnum):
    PERCENT = "percent"
    DECIBEL = "dB"


@dataclass(frozen=True)
class Uncertainty:
    """In percent of field strength, also for a reading of S, or in decibels."""

    value: float
    unit: UncertaintyUnit = UncertaintyUnit.PERCENT

    def __post_init__(self) -> None:
        if not 0 <= self.value <= _LARGEST_UNCERTAINTY:
            raise InputError(
                gettext_noop("An uncertainty is from 0 to %(most)s."), most=_LARGEST_UNCERTAINTY
            )

    @property
    def power_ratio(self) -> float:
        if self.unit == UncertaintyUnit.DECIBEL:
            return math.pow(10, self.value / 10)
        return (1 + self.value / 100) ** 2


@dataclass(frozen=True)
class PlannedUse:
    """None means that those people have no routine access."""

    hours_per_shift: float | None
    public_hours_per_week: float | None

    def __post_init__(self) -> None:
        if not 0 <= (self.hours_per_shift or 0) <= 24:
            raise InputError(gettext_noop("A shift lasts at most 24 hours."))
        if not 0 <= (self.public_hours_per_week or 0) <= HOURS_PER_WEEK:
            raise InputError(gettext_noop("A week has 168 hours."))


def public_share(public: Intensity, hours_per_week: float = HOURS_PER_WEEK) -> float:
    """The daily average over a calendar week (§ 4(5))."""
    return public.dose_per_hour * hours_per_week / DAYS_PER_WEEK


def classify(
    workers: Intensity, public: Intensity, shift_hours: float = FULL_SHIFT_HOURS
) -> PlaceClass | None:
    """An unassessed place keeps the restrictions its known levels call for, or has no class."""
    if exceeds(workers.ceiling_ratio, TENFOLD):
        return PlaceClass.NO_ENTRY
    if workers.over_ceiling:
        return PlaceClass.EXCEPTIONAL_ONLY
    if exceeds(workers.dose_per_hour * shift_hours):
        return PlaceClass.CONTROLLED
    if workers.unassessed:
        return None
    if public.over_ceiling or exceeds(public_share(public)):
        return PlaceClass.SUPERVISED
    return PlaceClass.FREE


def judge_use(
    workers: Intensity, public: Intensity, use: PlannedUse, uncertainty: Uncertainty
) -> Conformity:
    """With no routine access a place complies at any level; its sign and regime are not judged."""
    ratios = []
    if use.hours_per_shift is not None:
        ratios += [workers.dose_per_hour * use.hours_per_shift, workers.ceiling_ratio]
    if use.public_hours_per_week is not None:
        ratios += [public_share(public, use.public_hours_per_week), public.ceiling_ratio]
    if not ratios:
        return Conformity.COMPLIES
    if exceeds(max(ratios)):
        return Conformity.FAILS
    if workers.unassessed:
        return Conformity.INCOMPLETE
    if exceeds(max(ratios) * uncertainty.power_ratio):
        return Conformity.BORDERLINE
    return Conformity.COMPLIES
