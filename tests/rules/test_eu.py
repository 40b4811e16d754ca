import math
from dataclasses import astuple, replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from emfreg.rules.errors import InputError
from emfreg.rules.eu.averaging import averaging_seconds, worst_window
from emfreg.rules.eu.sums import sums_of
from emfreg.rules.fields import Antenna, Audience, Motion
from emfreg.rules.units import Quantity
from tests.rules.builders import field, seeded


@pytest.mark.parametrize(
    ("audience", "frequency", "levels"),
    [
        (Audience.WORKERS, "100 kHz", ["610 V/m", "20 µT"]),
        (Audience.WORKERS, "0.999999 MHz", ["610 V/m", "2 µT"]),
        (Audience.WORKERS, "1 MHz", ["610 V/m", "2 µT"]),
        (Audience.WORKERS, "5 MHz", ["122 V/m", "0.4 µT"]),
        (Audience.WORKERS, "9.999999 MHz", ["61 V/m", "0.2 µT"]),
        (Audience.WORKERS, "10 MHz", ["61 V/m", "0.2 µT"]),
        (Audience.WORKERS, "399.999999 MHz", ["61 V/m", "0.2 µT"]),
        (Audience.WORKERS, "400 MHz", ["60 V/m", "0.2 µT"]),
        (Audience.WORKERS, "1999.999999 MHz", ["134.164 V/m", "0.447214 µT"]),
        (Audience.WORKERS, "2 GHz", ["140 V/m", "0.45 µT"]),
        (Audience.WORKERS, "5999.999999 MHz", ["140 V/m", "0.45 µT", "51.9894 W/m2"]),
        (Audience.WORKERS, "6 GHz", ["140 V/m", "0.45 µT", "50 W/m2"]),
        (Audience.WORKERS, "300 GHz", ["140 V/m", "0.45 µT", "50 W/m2"]),
        (Audience.WORKERS, "1 MHz to 3 GHz", ["60 V/m", "0.2 µT"]),
        (Audience.PUBLIC, "100 kHz", ["275.118 V/m", "7.3 A/m"]),
        (Audience.PUBLIC, "150 kHz", ["224.633 V/m", "4.86667 A/m"]),
        (Audience.PUBLIC, "1 MHz", ["87 V/m", "0.73 A/m"]),
        (Audience.PUBLIC, "9.999999 MHz", ["27.5118 V/m", "0.073 A/m", "2.00769 W/m2"]),
        (Audience.PUBLIC, "10 MHz", ["28 V/m", "0.073 A/m", "2 W/m2"]),
        (Audience.PUBLIC, "399.999999 MHz", ["28 V/m", "0.073 A/m", "2 W/m2"]),
        (Audience.PUBLIC, "400 MHz", ["27.5 V/m", "0.074 A/m", "2 W/m2"]),
        (Audience.PUBLIC, "900 MHz", ["41.25 V/m", "0.111 A/m", "4.5 W/m2"]),
        (Audience.PUBLIC, "1999.999999 MHz", ["61.4919 V/m", "0.165469 A/m", "10 W/m2"]),
        (Audience.PUBLIC, "2 GHz", ["61 V/m", "0.16 A/m", "10 W/m2"]),
        (Audience.PUBLIC, "300 GHz", ["61 V/m", "0.16 A/m", "10 W/m2"]),
        (Audience.PUBLIC, "1 MHz to 100 MHz", ["27.5118 V/m", "0.073 A/m"]),
    ],
)
def test_heating_levels_at_each_edge(audience: Audience, frequency: str, levels: list[str]) -> None:
    for level in levels:
        sums = sums_of([field(frequency, level)], audience)
        assert sums.heating_electric + sums.heating_magnetic == pytest.approx(1, rel=1e-5), level


@pytest.mark.parametrize(
    ("audience", "levels"),
    [(Audience.WORKERS, ["85 V/m", "25 µT"]), (Audience.PUBLIC, ["43.5 V/m", "1.25 A/m"])],
)
@pytest.mark.parametrize(
    ("frequency", "stimulation"),
    [("60 kHz", (0.5, 0.25)), ("10 MHz", (0.5, 0.25)), ("10.000001 MHz", (0, 0))],
)
def test_stimulation_ends_with_10_mhz(
    audience: Audience, levels: list[str], frequency: str, stimulation: tuple[float, float]
) -> None:
    sums = sums_of([field(frequency, level) for level in levels], audience)
    assert astuple(sums)[2:] == pytest.approx(stimulation)


def test_heating_begins_at_100_khz() -> None:
    assert sums_of([field("99.999 kHz", "100 V/m")]).heating_electric == 0


def test_the_four_sums_are_kept_apart() -> None:
    sums = sums_of([field("27 MHz", "61 V/m"), field("27 MHz", "0.2 µT")])
    assert sums.share == pytest.approx(1)
    assert sums.verdict == "within"


def test_a_moving_beam_earns_no_credit() -> None:
    radar = field("9 GHz", "100 W/m2", antenna=Antenna(Motion.ROTATING))
    assert sums_of([radar]).share == pytest.approx(2)


def test_heating_uses_the_worst_window_or_else_the_maximum() -> None:
    bursts = field("10 MHz", "6.1 V/m", peak="122 V/m")
    averaged = sums_of([replace(bursts, window_rms=30.5)])

    assert sums_of([bursts]).heating_electric == 4
    assert averaged.heating_electric == 0.25
    assert averaged.stimulation_electric == pytest.approx(0.717647)


@pytest.mark.parametrize(("hz", "seconds"), [(10e9, 360), (10.0001e9, 363.63), (300e9, 10.23)])
def test_averaging_time(hz: float, seconds: float) -> None:
    assert averaging_seconds(hz) == pytest.approx(seconds, abs=0.01)


@pytest.mark.parametrize(
    ("samples", "quantity", "worst"),
    [
        ([(0, 7)], Quantity.E, 7),
        ([(0, 0), (90, 0), (180, 20), (270, 0), (360, 0), (450, 0)], Quantity.E, 10),
        ([(0, 0), (90, 0), (180, 20), (270, 0), (360, 0), (450, 0)], Quantity.S, 5),
        ([(0, 1), (10, 7)], Quantity.E, 5),
        ([(0, 0), (1000, 2), (1300, 8), (1390, 0), (2000, 0)], Quantity.S, 3.5),
        ([(0, 9), (0, 1)], Quantity.E, 9),
    ],
)
def test_worst_window(samples: list[tuple[float, float]], quantity: Quantity, worst: float) -> None:
    assert worst_window(samples, quantity, 100e6) == pytest.approx(worst)


def test_an_empty_series_is_refused() -> None:
    with pytest.raises(InputError):
        worst_window([], Quantity.E, 100e6)


@seeded
@given(st.lists(st.floats(0, 100), min_size=6, max_size=40))
def test_the_worst_window_matches_trying_every_window(levels: list[float]) -> None:
    windows = (levels[first : first + 6] for first in range(len(levels) - 5))
    expected = max(math.hypot(*window) / math.sqrt(6) for window in windows)
    samples = [(60.0 * minute, level) for minute, level in enumerate(levels)]

    assert worst_window(samples, Quantity.E, 100e6) == pytest.approx(expected, abs=1e-6)
