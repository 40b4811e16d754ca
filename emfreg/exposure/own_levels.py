"""The levels that a stay carries itself, in the form in which they are stored."""

from collections.abc import Iterable
from typing import Any, TypedDict

from django.core.exceptions import ValidationError
from django.utils.translation import gettext

from emfreg.core import inputs
from emfreg.rules.fields import Component
from emfreg.rules.units import Quantity


class OwnLevel(TypedDict):
    """Measured on the person, so a moving beam is already averaged and earns no factor K."""

    frequency_hz: float
    quantity: str
    rms: float
    peak: float


def stored(components: Iterable[Component]) -> list[OwnLevel] | None:
    return [
        OwnLevel(
            frequency_hz=each.low_hz, quantity=str(each.quantity), rms=each.rms, peak=each.peak
        )
        for each in components
    ] or None


def components(levels: Iterable[OwnLevel] | None) -> list[Component]:
    return [
        Component(
            level["frequency_hz"],
            level["frequency_hz"],
            Quantity(level["quantity"]),
            level["rms"],
            level["peak"],
        )
        for level in levels or ()
    ]


def check(levels: Any) -> None:
    try:
        with inputs.as_validation_error():
            components(levels)
    except (KeyError, TypeError, ValueError) as error:
        raise ValidationError(gettext("Give each level with its frequency and unit.")) from error
