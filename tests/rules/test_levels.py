import math
from collections.abc import Iterable
from datetime import timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from emfreg.rules.decree.intensity import intensity_during, intensity_of
from emfreg.rules.errors import InputError
from emfreg.rules.fields import Antenna, Audience, Component, Motion, to_power
from emfreg.rules.levels import BEGINNING, Period, Reading, SourceState, Timeline
from tests.rules.builders import field, local, seeded

A, B, C = 1, 2, 3
JANUARY, FEBRUARY, MARCH = (local(f"2025-0{month}-01 00:00") for month in (1, 2, 3))


def fm(volts: float) -> Component:
    return field("100 MHz", f"{volts} V/m")


def old(sources: Iterable[int], *components: Component) -> Reading:
    return Reading(1, JANUARY, frozenset(sources), components)


def new(sources: Iterable[int], *components: Component) -> Reading:
    return Reading(2, FEBRUARY, frozenset(sources), components)


def in_march(*readings: Reading, power: dict[int, float] | None = None) -> Period:
    states = [SourceState(source, JANUARY, ratio) for source, ratio in (power or {}).items()]
    return Timeline(readings, states, []).at(MARCH)


def volts(period: Period) -> object:
    """The total field, for comparison with a literal."""
    return pytest.approx(math.sqrt(sum(to_power(c.rms, c.quantity) for c in period.components)))


class TestOneProtocol:
    def test_sources_and_neighbours_add(self) -> None:
        assert volts(in_march(old([A], fm(3)), old([B], fm(4)), old([], fm(12)))) == 13

    def test_the_largest_of_repeats_and_heights_counts(self) -> None:
        assert in_march(*(old([A], fm(v)) for v in (3, 7, 5))).components == (fm(7),)

    def test_rms_and_maximum_may_come_from_different_repeats(self) -> None:
        bursts = field("100 MHz", "2 V/m", peak="9 V/m")
        period = in_march(old([A], fm(5)), old([A], bursts))
        assert period.components == (field("100 MHz", "5 V/m", peak="9 V/m"),)

    def test_s_repeats_e_but_h_does_not(self) -> None:
        density, magnetic = field("100 MHz", "1 mW/cm2"), field("100 MHz", "1 A/m")
        period = in_march(old([A], fm(5)), old([A], density), old([A], magnetic))
        assert set(period.components) == {density, magnetic}

    def test_bands_of_one_series_add_even_when_nested(self) -> None:
        bands = fm(3), field("80 MHz to 110 MHz", "4 V/m")
        assert volts(in_march(old([A], *bands), old([A], *bands))) == 5

    def test_another_reading_cannot_cancel_a_band_of_a_series(self) -> None:
        series = old([A], fm(3), field("1 MHz to 3 GHz", "4 V/m"))
        assert volts(in_march(series, old([A], field("80 MHz to 110 MHz", "3 V/m")))) == 5

    @pytest.mark.parametrize(("broadband", "total"), [(6, 6), (4, 5)])
    def test_a_broadband_and_a_selective_reading_are_one_field(
        self, broadband: int, total: int
    ) -> None:
        selective = old([A], fm(3), field("900 MHz", "4 V/m"))
        period = in_march(selective, old([A], field("1 MHz to 3 GHz", f"{broadband} V/m")))
        assert volts(period) == total

    @pytest.mark.parametrize(("together", "total"), [(6, 6), (4, 5)])
    def test_sources_measured_alone_and_together_count_once(
        self, together: int, total: int
    ) -> None:
        assert volts(in_march(old([A], fm(3)), old([B], fm(4)), old([A, B], fm(together)))) == total

    def test_shared_readings_that_only_overlap_both_count(self) -> None:
        assert volts(in_march(old([A, B], fm(3)), old([B, C], fm(4)))) == 5

    def test_a_rotating_reading_does_not_hide_a_stationary_one(self) -> None:
        radar = field("3 GHz", "4 V/m", antenna=Antenna(Motion.ROTATING))
        assert volts(in_march(old([A, B], radar), old([B], field("3 GHz", "3 V/m")))) == 5

    def test_e_of_one_source_does_not_assess_another(self) -> None:
        period = in_march(old([A], fm(3)), old([B], field("100 MHz", "1 A/m")))
        assert intensity_during(period).unassessed


class TestNewerProtocol:
    def test_replaces_only_the_sources_it_measured(self) -> None:
        assert volts(in_march(old([A], fm(30)), old([B], fm(4)), new([A], fm(3)))) == 5

    def test_a_shared_reading_stays_for_the_source_not_measured_again(self) -> None:
        readings = old([A, B], fm(4)), new([A], fm(3))

        assert volts(in_march(*readings)) == 5
        assert volts(in_march(*readings, power={A: 0})) == 4
        assert volts(in_march(*readings, power={B: 0})) == 3

    def test_a_shared_reading_goes_when_all_its_sources_were_measured_again(self) -> None:
        assert volts(in_march(old([A, B], fm(40)), new([A], fm(3)), new([B], fm(4)))) == 5

    def test_a_neighbour_stays_until_its_frequency_is_measured_again(self) -> None:
        neighbours = old([], fm(30), field("900 MHz", "4 V/m"))

        assert len(in_march(neighbours, new([A], fm(1))).components) == 3
        assert volts(in_march(neighbours, new([], field("88 MHz to 108 MHz", "3 V/m")))) == 5

    def test_a_backdated_protocol_outranks_an_earlier_one(self) -> None:
        backdated = Reading(2, JANUARY - timedelta(days=9), frozenset([A]), (fm(3),))
        assert volts(in_march(old([A], fm(30)), backdated)) == 3


class TestStates:
    @pytest.mark.parametrize(
        ("power", "total"),
        [({A: 0}, 10), ({A: 0.25}, 10), ({A: 0.25, B: 0.04}, 5), ({A: 0, B: 0}, 0)],
    )
    def test_a_shared_reading_follows_its_strongest_source(
        self, power: dict[int, float], total: int
    ) -> None:
        assert volts(in_march(old([A, B], fm(10)), power=power)) == total

    def test_a_running_source_without_a_level_is_unassessed(self) -> None:
        states = [SourceState(B, BEGINNING, 0), SourceState(B, MARCH, 1)]
        timeline = Timeline([new([A], fm(3)), new([B])], states, [A, B])

        assert [p.sources_without_level for p in timeline.periods] == [{A}, set(), {B}]
        assert [intensity_during(p).unassessed for p in timeline.periods] == [True, False, True]

    def test_a_source_switched_off_for_one_stay(self) -> None:
        faulty = SourceState(B, FEBRUARY, 1, provisional=True)
        timeline = Timeline([old([A], fm(3)), old([B], fm(4))], [faulty], [A, B])
        usual, without_b = timeline.at(MARCH), timeline.without([B]).at(MARCH)

        assert (volts(usual), usual.provisional) == (5, True)
        assert (volts(without_b), without_b.provisional) == (3, False)


class TestSplit:
    def test_across_a_change_in_the_repeated_hour(self) -> None:
        second_half_past_two = local("2025-10-26 02:30").replace(fold=1)
        timeline = Timeline([old([A], fm(3))], [SourceState(A, second_half_past_two, 0)], [A])

        pieces = timeline.split(local("2025-10-25 22:00"), local("2025-10-26 06:00"))

        assert [(volts(period), hours) for period, hours in pieces] == [(3, 5.5), (0, 3.5)]

    def test_a_stay_that_ends_at_a_change_does_not_touch_the_next_period(self) -> None:
        timeline = Timeline([old([A], fm(3)), new([A], fm(300))], [], [A])
        assert [volts(period) for period, _ in timeline.split(JANUARY, FEBRUARY)] == [3]

    def test_an_end_before_the_start_is_refused(self) -> None:
        with pytest.raises(InputError):
            list(Timeline([], [], []).split(MARCH, JANUARY))


components = st.builds(
    lambda frequency, rms, burst: field(frequency, f"{rms} V/m", peak=f"{rms + burst} V/m"),
    st.sampled_from(["27 MHz", "100 MHz", "900 MHz", "20 MHz to 200 MHz", "1 MHz to 3 GHz"]),
    st.integers(0, 50),
    st.integers(0, 50),
)
protocols = st.lists(
    st.builds(
        lambda sources, measured: old(sources, *measured),
        st.frozensets(st.sampled_from([A, B, C])),
        st.lists(components, min_size=1, max_size=3),
    ),
    max_size=6,
)


@seeded
@given(protocols, st.sampled_from(Audience))
def test_the_total_lies_between_the_largest_reading_and_the_sum_of_all(
    readings: list[Reading], audience: Audience
) -> None:
    total = intensity_during(in_march(*readings), audience)
    alone = [intensity_of(reading.components, audience) for reading in readings]

    assert total.dose_per_hour <= sum(each.dose_per_hour for each in alone) + 1e-9
    for each in alone:
        assert total.dose_per_hour >= each.dose_per_hour - 1e-9
        assert total.ceiling_ratio >= each.ceiling_ratio - 1e-9


@seeded
@given(protocols)
def test_the_order_of_readings_changes_nothing(readings: list[Reading]) -> None:
    assert in_march(*readings).components == in_march(*reversed(readings)).components
