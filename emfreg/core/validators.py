"""Validators of model fields."""

from datetime import date, datetime, timedelta

from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext

from emfreg.core import inputs, text
from emfreg.rules import units

CLOCK_TOLERANCE = timedelta(minutes=5)


def radio_frequency(hz: float) -> None:
    """Also marks a float field as a frequency, which is typed and shown with its unit."""
    with inputs.as_validation_error():
        units.check_frequency(hz)


def is_frequency(field: object) -> bool:
    return radio_frequency in getattr(field, "validators", ())


def not_in_future(value: date) -> None:
    if isinstance(value, datetime):
        is_future = value > timezone.now() + CLOCK_TOLERANCE
    else:
        is_future = value > timezone.localdate()
    if is_future:
        raise ValidationError(gettext("This cannot be in the future."), code="future")


def positive(value: float) -> None:
    if value <= 0:
        raise ValidationError(gettext("This must be more than zero."), code="positive")


def refuse_earlier(field: str, value: date | None, earliest: date | None) -> None:
    """For `clean`: both are dates, or both are moments."""
    if value and earliest and value < earliest:
        shown = text.moment(earliest) if isinstance(earliest, datetime) else text.day(earliest)
        raise ValidationError({field: gettext("This cannot be before %(time)s.") % {"time": shown}})
