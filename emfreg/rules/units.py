"""Frequencies and field levels: reading them, converting them and showing them."""

import math
import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from functools import lru_cache
from typing import TypeVar

from emfreg.rules.errors import InputError, gettext_noop
from emfreg.rules.numerals import AmbiguousNumberError, format_number, parse_decimal, parse_number
from emfreg.rules.shares import format_share

__all__ = [
    "AmbiguousNumberError",
    "Level",
    "Quantity",
    "check_frequency",
    "format_frequency",
    "format_level",
    "format_number",
    "format_share",
    "parse_frequency",
    "parse_level",
    "parse_number",
    "parse_power",
    "to_level",
]

_T = TypeVar("_T")

KHZ = 1e3
MHZ = 1e6
GHZ = 1e9
LOWEST_HZ = 60 * KHZ
HIGHEST_HZ = 300 * GHZ
MICROTESLA_PER_AMPERE_PER_METRE = 0.4 * math.pi
# Beyond any real field in any unit, and small enough that sums of squares stay finite.
_HIGHEST_LEVEL = 1e12


class Quantity(StrEnum):
    E = "E"
    H = "H"
    S = "S"

    @property
    def unit(self) -> str:
        """The unit in which levels of this quantity are kept."""
        return {"E": "V/m", "H": "A/m", "S": "mW/cm²"}[self]

    @property
    def power_exponent(self) -> int:
        """Power goes with E² and H², but with S itself."""
        return 1 if self is Quantity.S else 2


@dataclass(frozen=True)
class Level:
    """A field level in the unit of its quantity."""

    quantity: Quantity
    value: float

    def __post_init__(self) -> None:
        check_level(self.value)


_MICROTESLA = 1 / Decimal(MICROTESLA_PER_AMPERE_PER_METRE)
_FREQUENCY_UNITS = {"GHz": 10**9, "MHz": 10**6, "kHz": 10**3, "Hz": 1}
_POWER_UNITS = {"W": Decimal(1), "mW": Decimal("0.001"), "kW": Decimal(10**3), "MW": Decimal(10**6)}
_LEVEL_UNITS = {
    "V/m": (Quantity.E, Decimal(1)),
    "kV/m": (Quantity.E, Decimal(1000)),
    "mV/m": (Quantity.E, Decimal("0.001")),
    "A/m": (Quantity.H, Decimal(1)),
    "mA/m": (Quantity.H, Decimal("0.001")),
    "mT": (Quantity.H, _MICROTESLA * 1000),
    "µT": (Quantity.H, _MICROTESLA),
    "nT": (Quantity.H, _MICROTESLA / 1000),
    "W/m²": (Quantity.S, Decimal("0.1")),
    "mW/m²": (Quantity.S, Decimal("0.0001")),
    "µW/m²": (Quantity.S, Decimal("0.0000001")),
    "W/cm²": (Quantity.S, Decimal(1000)),
    "mW/cm²": (Quantity.S, Decimal(1)),
    "µW/cm²": (Quantity.S, Decimal("0.001")),
}
# The unit starts at the first letter that is not the e of an exponent.
_UNIT_START = re.compile(r"(?![eE][+-]?[0-9])[^\W\d_]")


def check_frequency(hz: float) -> None:
    if not LOWEST_HZ <= hz <= HIGHEST_HZ:
        raise InputError(
            gettext_noop("%(frequency)s is outside the assessed range, 60 kHz to 300 GHz."),
            frequency=format_frequency(hz) if math.isfinite(hz) else hz,
        )


def check_level(value: float) -> None:
    if value < 0:
        raise InputError(gettext_noop("A field level cannot be negative."))
    if not value <= _HIGHEST_LEVEL:
        raise InputError(gettext_noop("%(value)s is not a possible field level."), value=value)


def parse_frequency(
    text: str, *, decimal: str | None = None, default_unit: str | None = None
) -> float:
    """Read a frequency of the assessed range, such as "27,12 MHz", in Hz."""
    number, unit = _split(text, decimal, default_unit, example="27.12 MHz")
    # Scaled as a decimal, so that a band edge is the same number in every unit.
    hz = float(number * _look_up(unit, _FREQUENCY_UNITS))
    check_frequency(hz)
    return hz


def parse_level(text: str, *, decimal: str | None = None, default_unit: str | None = None) -> Level:
    """Read a level such as "60 V/m" or "0,2 mW.cm-2"."""
    number, unit = _split(text, decimal, default_unit, example="60 V/m")
    return to_level(float(number), unit)


def parse_power(text: str, *, decimal: str | None = None, default_unit: str = "W") -> float:
    """Read a power such as "4 kW", in watts."""
    number, unit = _split(text, decimal, default_unit, example="4 kW")
    unit = unit.strip()
    # Case may be ignored in "KW", but it is all that tells mW from MW.
    alike = [name for name in _POWER_UNITS if name.lower() == unit.lower()]
    names = [unit] if unit in alike else alike
    if len(names) != 1:
        raise _unknown(unit, _POWER_UNITS)
    return float(number * _POWER_UNITS[names[0]])


def to_level(value: float, unit: str) -> Level:
    quantity, factor = _look_up(unit, _LEVEL_UNITS)
    return Level(quantity, float(Decimal(str(value)) * factor))


def format_frequency(hz: float, decimal: str = ".") -> str:
    """Show every digit: rounding could move a frequency into another band."""
    unit = next((unit for unit, size in _FREQUENCY_UNITS.items() if hz >= size), "Hz")
    return f"{format_number(hz / _FREQUENCY_UNITS[unit], 12, decimal)} {unit}"


def format_level(level: Level, decimal: str = ".") -> str:
    return f"{format_number(level.value, decimal=decimal)} {level.quantity.unit}"


def _split(
    text: str, decimal: str | None, default_unit: str | None, example: str
) -> tuple[Decimal, str]:
    start = _UNIT_START.search(text)
    number, unit = (text[: start.start()], text[start.start() :]) if start else (text, default_unit)
    if not number.strip() or not unit:
        raise InputError(
            gettext_noop("“%(text)s” needs a number and a unit, as in %(example)s."),
            text=text.strip(),
            example=example,
        )
    return parse_decimal(number, decimal=decimal), unit


def _look_up(unit: str, known: Mapping[str, _T]) -> _T:
    spelling = _plain_spelling(unit)
    for name, meaning in known.items():
        if _plain_spelling(name) == spelling:
            return meaning
    raise _unknown(unit, known)


def _unknown(unit: str, known: Iterable[str]) -> InputError:
    return InputError(
        gettext_noop("“%(unit)s” is not a known unit here. Use one of: %(known)s."),
        unit=unit.strip(),
        known=", ".join(known),
    )


@lru_cache
def _plain_spelling(unit: str) -> str:
    """One spelling for µW/cm², uW/cm^2 and μW·cm⁻². No two known units differ only in case."""
    plain = unicodedata.normalize("NFKC", unit).casefold().replace("μ", "u")
    plain = re.sub(r"[\s^.·⋅*]", "", plain)
    return re.sub(r"(c?m)[-−–](?:1|(2))$", r"/\1\2", plain)
