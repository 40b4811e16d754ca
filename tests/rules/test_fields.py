from dataclasses import replace
from typing import Any

import pytest

from emfreg.rules.errors import InputError
from emfreg.rules.fields import Antenna, Motion
from tests.rules.builders import field


def test_power_scales_s_and_the_square_of_e() -> None:
    electric = replace(field("1 GHz", "10 V/m", peak="20 V/m"), window_rms=15).scaled(4)

    assert (electric.rms, electric.window_rms, electric.peak) == (20, 30, 40)
    assert field("1 GHz", "1 mW/cm2").scaled(4).rms == 4


@pytest.mark.parametrize("angle", [None, 0, -5, 360.1, float("nan")])
def test_an_electronic_scan_needs_a_sector(angle: float | None) -> None:
    with pytest.raises(InputError, match="sector"):
        Antenna(Motion.ELECTRONIC, angle)


@pytest.mark.parametrize(
    "change", [{"low_hz": 2e9}, {"high_hz": 301e9}, {"peak": 9}, {"rms": -1}, {"window_rms": -1}]
)
def test_an_impossible_component_is_refused(change: dict[str, Any]) -> None:
    with pytest.raises(InputError):
        replace(field("1 GHz", "10 V/m"), **change)
