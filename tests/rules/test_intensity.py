import pytest

from emfreg.rules.decree.coverage import lacking_counterpart
from emfreg.rules.decree.intensity import intensity_of
from emfreg.rules.fields import Antenna, Audience, Motion
from tests.rules.builders import field


@pytest.mark.parametrize(
    ("frequency", "worker_dose", "worker_ceiling", "public_dose", "public_ceiling"),
    [
        ("60 kHz", 50_000, 250_000, 5_000, 32_400),
        ("3 MHz", 50_000, 250_000, 5_000, 32_400),
        ("3.000001 MHz", 7_000, 90_000, 700, 6_400),
        ("30 MHz", 7_000, 90_000, 700, 6_400),
        ("30.000001 MHz", 800, 10_000, 100, 900),
        ("300 MHz", 800, 10_000, 100, 900),
        ("300.000001 MHz", 3_016, 9_990.5, 452.4, 942.5),
        ("300 GHz", 3_016, 9_990.5, 452.4, 942.5),
    ],
)
def test_limits_on_e_squared_at_each_band_edge(
    frequency: str,
    worker_dose: float,
    worker_ceiling: float,
    public_dose: float,
    public_ceiling: float,
) -> None:
    workers, public = (intensity_of([field(frequency, "1 V/m")], who) for who in Audience)

    assert (1 / workers.dose_per_hour, 1 / public.dose_per_hour) == pytest.approx(
        (worker_dose, public_dose)
    )
    assert 1 / workers.ceiling_ratio == pytest.approx(worker_ceiling)
    assert 1 / public.ceiling_ratio == pytest.approx(public_ceiling)


@pytest.mark.parametrize("frequency", ["60 kHz", "3 MHz"])
def test_limits_on_h(frequency: str) -> None:
    workers, public = (intensity_of([field(frequency, "30 A/m")], who) for who in Audience)

    assert (workers.dose_per_hour, workers.ceiling_ratio) == pytest.approx((4.5, 0.36))
    assert (public.dose_per_hour, public.ceiling_ratio) == pytest.approx((45, 4))
    assert not workers.unassessed


@pytest.mark.parametrize(
    ("antenna", "worker_dose", "public_dose"),
    [
        (Antenna(Motion.MECHANICAL), 2, 0.6),
        (Antenna(Motion.ROTATING), 96, 43.2),
        (Antenna(Motion.ELECTRONIC, 60), 16, 7.2),
    ],
)
def test_a_moving_beam_lifts_the_dose_limit_but_not_the_ceiling(
    antenna: Antenna, worker_dose: float, public_dose: float
) -> None:
    radar = [field("3 GHz", "1 mW/cm2", antenna=antenna)]
    workers, public = (intensity_of(radar, who) for who in Audience)

    assert (1 / workers.dose_per_hour, 1 / public.dose_per_hour) == pytest.approx(
        (worker_dose, public_dose)
    )
    assert public.ceiling_ratio == pytest.approx(4)


def test_a_moving_beam_earns_nothing_up_to_300_mhz() -> None:
    radar = field("300 MHz", "20 V/m", antenna=Antenna(Motion.ROTATING))
    assert intensity_of([radar]).dose_per_hour == 0.5


def test_s_below_300_mhz_becomes_e() -> None:
    assert intensity_of([field("100 MHz", "0.8 mW/cm2")]).dose_per_hour == pytest.approx(3.77)


def test_dose_follows_the_rms_and_the_ceiling_the_maximum() -> None:
    intensity = intensity_of([field("100 MHz", "20 V/m", peak="200 V/m")])
    assert (intensity.dose_per_hour, intensity.ceiling_ratio) == (0.5, 4)


def test_ceilings_combine_within_a_band_only() -> None:
    fm = field("90 MHz", "60 V/m")

    assert intensity_of([fm, field("105 MHz", "80 V/m")]).ceiling_ratio == pytest.approx(1)
    assert intensity_of([fm, field("27 MHz", "150 V/m")]).ceiling_ratio == pytest.approx(0.36)


def test_a_span_takes_the_strictest_band_even_in_its_middle() -> None:
    assert intensity_of([field("100 kHz to 6 GHz", "20 V/m")]).dose_per_hour == 0.5


def test_a_span_joins_the_ceiling_of_each_band_it_touches() -> None:
    components = [field("100 MHz to 3 GHz", "1.06 mW/cm2"), field("2 GHz", "2.12 mW/cm2")]
    assert intensity_of(components).ceiling_ratio == pytest.approx(1.2)


@pytest.mark.parametrize(
    ("magnetic", "electric", "unassessed"),
    [
        ("3.000001 MHz", "1 MHz", True),
        ("27.12 MHz", "13.56 MHz", True),
        ("1 MHz to 30 MHz", "1 MHz", True),
        ("27.12 MHz", "27.12 MHz", False),
        ("27.12 MHz", "100 kHz to 3 GHz", False),
    ],
)
def test_h_above_3_mhz_needs_e_at_its_frequency(
    magnetic: str, electric: str, unassessed: bool
) -> None:
    components = [field(magnetic, "1 A/m"), field(electric, "1 V/m")]
    assert intensity_of(components).unassessed is unassessed


def test_up_to_3_mhz_both_e_and_h_are_needed() -> None:
    electric, magnetic = field("3 MHz", "1 V/m"), field("3 MHz", "1 A/m")

    assert lacking_counterpart([electric]) == [electric]
    assert lacking_counterpart([magnetic, field("1 GHz", "1 V/m")]) == [magnetic]
    assert lacking_counterpart([electric, magnetic]) == []
