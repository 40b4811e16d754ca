import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from emfreg.rules.errors import InputError
from emfreg.rules.shares import exceeds
from emfreg.rules.units import (
    AmbiguousNumberError,
    Level,
    Quantity,
    format_frequency,
    format_level,
    format_number,
    format_share,
    parse_frequency,
    parse_level,
    parse_number,
    to_level,
)
from tests.rules.builders import seeded


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("27,12", 27.12),
        (" 27.12 ", 27.12),
        ("0,085", 0.085),
        (",5", 0.5),
        ("1234,567", 1234.567),
        ("1 234,567", 1234.567),
        ("1\u00a0234\u202f567", 1234567),
        ("1,5E-03", 0.0015),
        ("−3", -3),
    ],
)
def test_numbers_are_read_as_written(text: str, number: float) -> None:
    assert parse_number(text) == number


@pytest.mark.parametrize(
    "text", ["", "nan", "inf", "1e999", "1_000", "1,234.5", "1.234,5", "1,2,3", "12 5", "10²"]
)
def test_anything_else_is_not_a_number(text: str) -> None:
    with pytest.raises(InputError):
        parse_number(text, decimal=".")


@pytest.mark.parametrize(
    ("text", "decimal"), [("1,234", None), ("1.234", None), ("1,234", "."), ("27.120", ",")]
)
def test_a_possible_thousands_mark_is_never_guessed(text: str, decimal: str | None) -> None:
    with pytest.raises(AmbiguousNumberError):
        parse_number(text, decimal=decimal)


def test_a_known_decimal_mark_settles_the_doubt() -> None:
    assert parse_number("1,234", decimal=",") == parse_number("1.234", decimal=".") == 1.234


@pytest.mark.parametrize("text", ["30 MHz", "0,03 GHz", "30000kHz", "30 000 000 Hz", "3e1 mhz"])
def test_a_band_edge_is_exact_in_every_unit(text: str) -> None:
    assert parse_frequency(text) == 30_000_000


@pytest.mark.parametrize("text", ["59,99 kHz", "300,01 GHz", "50 Hz", "0 MHz", "-1 MHz"])
def test_a_frequency_outside_the_range_is_refused(text: str) -> None:
    with pytest.raises(InputError, match="60 kHz to 300 GHz"):
        parse_frequency(text)


def test_a_default_unit_applies_only_to_a_bare_number() -> None:
    assert parse_frequency("900", default_unit="MHz") == 900e6
    assert parse_frequency("900 kHz", default_unit="MHz") == 900e3
    assert parse_level("2", default_unit="W/m2") == Level(Quantity.S, 0.2)


@pytest.mark.parametrize(
    ("quantity", "value", "spellings"),
    [
        ("E", 60, ["60 V/m", "60v/m", "0,06 kV/m", "60 000 mV/m", "6e1 V·m⁻¹", "60 V.m-1"]),
        ("H", 0.5, ["0,5 A/m", "500 mA/m", "0.5 A m^-1"]),
        ("H", 0.7957747, ["1 µT", "1 μT", "1 uT", "0,001 mT", "1000 nT"]),
        ("S", 0.2, ["0,2 mW/cm²", "0.2 MW/CM2", "2 W/m^2", "2000 mW/m2", "200 µW.cm-2"]),
    ],
)
def test_levels_in_every_spelling(quantity: str, value: float, spellings: list[str]) -> None:
    for level in map(parse_level, spellings):
        assert level.quantity == quantity
        assert level.value == pytest.approx(value)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("-1 V/m", "negative"),
        ("60", "needs a number and a unit"),
        ("V/m", "needs a number and a unit"),
        ("60 V", "not a known unit"),
        ("60 mW/cm", "not a known unit"),
        ("1e200 V/m", "not a possible"),
    ],
)
def test_a_bad_level_is_refused_with_its_cause(text: str, cause: str) -> None:
    with pytest.raises(InputError, match=cause):
        parse_level(text)


@pytest.mark.parametrize("value", [math.nan, math.inf])
def test_a_level_is_finite(value: float) -> None:
    with pytest.raises(InputError):
        to_level(value, "V/m")


def test_formatting() -> None:
    assert format_number(0.000012344) == "0.00001234"
    assert format_number(123456.7) == "123457"
    assert format_number(99.999) == "100"
    assert format_level(Level(Quantity.S, 2.65), ",") == "2,65 mW/cm²"
    assert format_frequency(30_000_001) == "30.000001 MHz"


@pytest.mark.parametrize(
    ("share", "text"),
    [
        (0, "0 %"),
        (1e-9, "< 0.01 %"),
        (0.822857, "82.3 %"),
        (0.9999, "99.99 %"),
        (1.0000001, "100 %"),
        (1.000001, "100.0001 %"),
        (10.001, "1000.1 %"),
    ],
)
def test_shares(share: float, text: str) -> None:
    assert format_share(share) == text


@seeded
@given(st.floats(0.99, 1.01) | st.floats(0.999998, 1.000002))
def test_a_shown_share_agrees_with_its_verdict(share: float) -> None:
    assert (float(format_share(share).removesuffix(" %")) > 100) == exceeds(share)


@seeded
@given(st.integers(60_000, 300_000_000_000))
def test_a_shown_frequency_reads_back_exactly(hz: int) -> None:
    assert parse_frequency(format_frequency(hz, ","), decimal=",") == hz
