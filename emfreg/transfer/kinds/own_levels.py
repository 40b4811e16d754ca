"""A stay's own levels in one cell: `27.12 MHz: 60 V/m max 80 V/m; 400 MHz: 0.2 mW/cm²`."""

from collections.abc import Iterable
from decimal import Decimal

from emfreg.exposure import own_levels
from emfreg.exposure.own_levels import OwnLevel
from emfreg.rules.errors import InputError, gettext_noop
from emfreg.rules.fields import Component
from emfreg.rules.units import Quantity, parse_frequency, parse_level

EXAMPLE = "27.12 MHz: 60 V/m max 80 V/m"


def write(levels: Iterable[OwnLevel] | None) -> str:
    return "; ".join(map(_written, levels or ()))


def read(written: str) -> list[OwnLevel] | None:
    return own_levels.stored(_component(part) for part in written.split(";") if part.strip())


def _written(level: OwnLevel) -> str:
    unit = Quantity(level["quantity"]).unit
    shown = f"{_exactly(level['frequency_hz'], -6)} MHz: {_exactly(level['rms'])} {unit}"
    return (
        shown if level["peak"] == level["rms"] else f"{shown} max {_exactly(level['peak'])} {unit}"
    )


def _exactly(value: float, power: int = 0) -> str:
    return f"{Decimal(repr(value)).scaleb(power).normalize():f}"


def _component(written: str) -> Component:
    frequency, colon, levels = written.partition(":")
    if not colon:
        raise InputError(gettext_noop("Write levels like %(example)s."), example=EXAMPLE)
    decimal = None if "," in written else "."
    first, _max, second = levels.partition("max")
    rms, peak = (parse_level(each.strip(), decimal=decimal) for each in (first, second or first))
    if rms.quantity != peak.quantity:
        raise InputError(gettext_noop("Write levels like %(example)s."), example=EXAMPLE)
    hz = parse_frequency(frequency.strip(), decimal=decimal)
    return Component(hz, hz, rms.quantity, rms.value, peak.value)
