import math
from dataclasses import astuple

import pytest
from hypothesis import given
from hypothesis import strategies as st

from emfreg.rules.decree.intensity import UNASSESSED, Intensity
from emfreg.rules.decree.make_good import AgreedPeriod
from emfreg.rules.decree.time_left import hours_left, permitted_hours
from emfreg.rules.decree.totals import CycleTotals, DoseAccumulator, free_shifts
from emfreg.rules.shares import exceeds
from tests.rules.builders import local, seeded

Stay = tuple[Intensity, float, bool]
intensities = st.builds(Intensity, st.floats(0.001, 20), st.floats(0, 20), st.booleans())
stay_lists = st.lists(st.tuples(intensities, st.floats(0.01, 12), st.booleans()), max_size=6)


def total(stays: list[Stay]) -> CycleTotals:
    accumulator = DoseAccumulator()
    for stay in stays:
        accumulator.add(*stay, start=local("2025-01-06 08:00"))
    return accumulator.totals(shifts=5)


@pytest.mark.parametrize(
    ("sums", "verdict"),
    [
        ({}, "within"),
        ({"ordinary_dose": 5.000002, "ordinary_ceiling_ratio": 1}, "within"),
        ({"exceptional_dose": 5}, "within"),
        ({"ordinary_dose": 5.000005}, "exceeded"),
        ({"ordinary_ceiling_ratio": 1.000001, "exceptional_dose": 6}, "exceeded"),
        ({"ordinary_dose": 5, "exceptional_dose": 45}, "exceptional"),
        ({"ordinary_dose": 5, "exceptional_dose": 45.0001}, "exceeded"),
        ({"exceptional_ceiling_ratio": 10}, "exceptional"),
        ({"exceptional_ceiling_ratio": 10.000001}, "exceeded"),
        ({"unassessed_hours": 0.1}, "incomplete"),
        ({"unassessed_hours": 0.1, "ordinary_dose": 6}, "exceeded"),
    ],
)
def test_verdict(sums: dict[str, float], verdict: str) -> None:
    totals = CycleTotals(shifts=5, **sums)

    assert totals.verdict == verdict
    assert totals.verdict.opens_exceedance == (verdict in ("exceptional", "exceeded"))


def test_stays_are_summed_by_kind() -> None:
    stays = [
        (Intensity(0.5, 0.2), 4.0, False),
        (Intensity(6, 3), 0.5, True),
        (UNASSESSED, 1, False),
    ]

    assert total(stays) == CycleTotals(
        shifts=5,
        hours=5.5,
        unassessed_hours=1,
        ordinary_dose=2,
        exceptional_dose=3,
        ordinary_ceiling_ratio=0.2,
        exceptional_ceiling_ratio=3,
        largest_shift_dose=5,
    )


@pytest.mark.parametrize("hours", [-1, math.nan, math.inf])
def test_impossible_hours_cannot_hide_a_dose(hours: float) -> None:
    with pytest.raises(ValueError, match="cannot last"):
        DoseAccumulator().add(Intensity(1, 0), hours)


@pytest.mark.parametrize(
    ("later", "warned"), [("2025-01-07 04:00", True), ("2025-01-07 22:00", False)]
)
def test_a_night_shift_is_one_shift(later: str, warned: bool) -> None:
    accumulator = DoseAccumulator()
    for start in (later, "2025-01-06 22:00"):
        accumulator.add(Intensity(6, 1), 1, exceptional=True, start=local(start))

    assert accumulator.totals(5).shift_beyond_tenfold is warned


@pytest.mark.parametrize(("dose", "free"), [(0, 0), (5, 0), (5.01, 1), (7.0000001, 2), (11.5, 7)])
def test_free_shifts(dose: float, free: int) -> None:
    assert free_shifts(dose, 5) == free


def test_later_exposure_counts_against_a_plan() -> None:
    exceeded = CycleTotals(5, ordinary_dose=9)
    spoiled = AgreedPeriod.of([exceeded, CycleTotals(5, ordinary_dose=2.5)])

    assert AgreedPeriod.of([exceeded, CycleTotals(5, ordinary_dose=1)]).made_good
    assert (spoiled.share, spoiled.made_good, spoiled.shifts_lacking) == (1.15, False, 2)
    assert not AgreedPeriod.of([exceeded, CycleTotals(5, unassessed_hours=1)]).made_good


@pytest.mark.parametrize(
    ("totals", "intensity", "hours"),
    [
        (CycleTotals(5, ordinary_dose=4.4), Intensity(0.3, 1), 2),
        (CycleTotals(5, exceptional_dose=4), Intensity(7, 1), 8 / 60),
        (CycleTotals(5, ordinary_dose=6), Intensity(0.1, 0), 0),
        (CycleTotals(5), Intensity(0.1, 1.01), 0),
        (CycleTotals(5), Intensity(0.1, 1.01, unassessed=True), 0),
        (CycleTotals(5), Intensity(0, 0), math.inf),
        (CycleTotals(5), UNASSESSED, None),
        (CycleTotals(5, unassessed_hours=1), Intensity(0.1, 0), None),
    ],
)
def test_hours_left(totals: CycleTotals, intensity: Intensity, hours: float | None) -> None:
    assert hours_left(totals, intensity) == hours


def test_permitted_hours_use_the_dose_of_one_shift() -> None:
    assert permitted_hours(Intensity(0.5, 0.04)) == 2


@seeded
@given(st.floats(0, 5), st.floats(0.001, 50))
def test_staying_for_the_hours_left_keeps_the_limit(dose: float, per_hour: float) -> None:
    hours = hours_left(CycleTotals(5, ordinary_dose=dose), Intensity(per_hour, 0))

    assert hours is not None
    assert not exceeds((dose + hours * per_hour) / 5)


@seeded
@given(st.floats(0, 500), st.integers(1, 35))
def test_free_shifts_are_enough_and_no_more(dose: float, shifts: int) -> None:
    free = free_shifts(dose, shifts)

    assert not exceeds(dose / (shifts + free))
    assert free == 0 or exceeds(dose / (shifts + free - 1))


@seeded
@given(stay_lists, st.floats(0, 1))
def test_splitting_and_reordering_stays_change_nothing(stays: list[Stay], cut: float) -> None:
    pieces = [
        (intensity, hours * part, exceptional)
        for part in (cut, 1 - cut)
        for intensity, hours, exceptional in reversed(stays)
    ]
    assert astuple(total(pieces)) == pytest.approx(astuple(total(stays)))
