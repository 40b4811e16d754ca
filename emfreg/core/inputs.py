"""Form fields that take values as people in Slovakia type them."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, date, datetime
from decimal import Decimal
from typing import Any

from django import forms
from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core import text
from emfreg.rules import units
from emfreg.rules.errors import InputError

PLAUSIBLE_YEARS = range(1900, 2200)


@contextmanager
def as_validation_error() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise ValidationError(text.message(error.message)) from error


def _decimal_hint() -> str | None:
    # Slovak never groups thousands with a comma; in English "1,234" stays a question.
    return "," if text.decimal_mark() == "," else None


def _typed(value: object) -> str:
    return "" if value is None else " ".join(str(value).split())


class NumberField(forms.FloatField):
    widget = forms.TextInput(attrs={"inputmode": "decimal", "class": "input-short"})

    def to_python(self, value: Any) -> Any:
        if isinstance(value, int | float):
            return float(value)
        if not (typed := _typed(value)):
            return None
        with as_validation_error():
            return units.parse_number(typed, decimal=self._decimal(typed))

    def prepare_value(self, value: Any) -> Any:
        if not isinstance(value, int | float):
            return value
        return f"{Decimal(repr(value)).normalize():f}".replace(".", text.decimal_mark())

    @staticmethod
    def _decimal(typed: str) -> str | None:
        if "," in typed:
            return _decimal_hint()
        return "." if text.decimal_mark() == "." else None


class FrequencyField(NumberField):
    """A frequency in Hz; a bare number is in MHz."""

    widget = forms.TextInput(attrs={"class": "input-short", "placeholder": "MHz"})

    def to_python(self, value: Any) -> Any:
        if isinstance(value, int | float) or not (typed := _typed(value)):
            return super().to_python(value)
        with as_validation_error():
            hz = units.parse_frequency(typed, decimal=self._decimal(typed), default_unit="MHz")
            units.check_frequency(hz)
        return hz

    def prepare_value(self, value: Any) -> Any:
        if not isinstance(value, int | float):
            return value
        return f"{super().prepare_value(float(Decimal(repr(value)).scaleb(-6)))} MHz"


class PowerField(NumberField):
    """In watts. Rating plates mostly give kilowatts, so a unit may be typed."""

    widget = forms.TextInput(attrs={"class": "input-short"})

    def to_python(self, value: Any) -> Any:
        if isinstance(value, int | float) or not (typed := _typed(value)):
            return super().to_python(value)
        with as_validation_error():
            return units.parse_power(typed, decimal=self._decimal(typed))


class LevelField(forms.Field):
    """A field level with its unit, such as `60 V/m`."""

    widget = forms.TextInput(attrs={"class": "input-short", "placeholder": "60 V/m"})
    #: The unit of a bare number, which is otherwise refused.
    default_unit: str | None = None

    def to_python(self, value: Any) -> units.Level | None:
        if isinstance(value, units.Level):
            return value
        if not (typed := _typed(value)):
            return None
        with as_validation_error():
            decimal = NumberField._decimal(typed)
            return units.parse_level(typed, decimal=decimal, default_unit=self.default_unit)

    def prepare_value(self, value: Any) -> Any:
        return text.level(value) if isinstance(value, units.Level) else value


def _tidy_date(value: Any) -> Any:
    return re.sub(r"\. (?=\d)", ".", _typed(value)) if isinstance(value, str) else value


def _check_year(value: date | None) -> None:
    if value is not None and value.year not in PLAUSIBLE_YEARS:
        raise ValidationError(gettext("Check the year."))


class DateField(forms.DateField):
    widget = forms.TextInput(
        attrs={"data-picker": "date", "class": "input-short", "autocomplete": "off"}
    )
    input_formats = ["%d.%m.%Y", "%Y-%m-%d"]
    default_error_messages = {"invalid": _("Write the date as 20. 12. 2026.")}

    def to_python(self, value: Any) -> date | None:
        parsed = super().to_python(_tidy_date(value))
        _check_year(parsed)
        return parsed

    def prepare_value(self, value: Any) -> Any:
        return f"{value.day}. {value.month}. {value.year}" if isinstance(value, date) else value


class DateTimeField(forms.DateTimeField):
    widget = forms.TextInput(
        attrs={"data-picker": "datetime-local", "class": "input-short", "autocomplete": "off"}
    )
    input_formats = [
        f"%d.%m.%Y {clock}{offset}" for clock in ("%H:%M", "%H:%M:%S") for offset in ("", " %z")
    ]
    default_error_messages = {"invalid": _("Write the date and time as 20. 12. 2026 6:00.")}

    def accept_bare_day(self) -> None:
        """For what old papers date by the day alone. It is taken from its midnight."""
        self.input_formats = [*DateTimeField.input_formats, "%d.%m.%Y"]

    def to_python(self, value: Any) -> datetime | None:
        try:
            parsed = super().to_python(_tidy_date(value))
        except ValidationError as error:
            if error.code != "ambiguous_timezone":
                raise
            raise ValidationError(
                gettext(
                    "The clocks changed that night, so this time came twice or not at all. "
                    "Add +02:00 for summer time or +01:00 for winter time."
                )
            ) from error
        _check_year(parsed)
        # In UTC, subtraction gives elapsed time even across a clock change.
        return parsed.astimezone(UTC) if isinstance(parsed, datetime) else None

    def prepare_value(self, value: Any) -> Any:
        if not isinstance(value, datetime):
            return value
        local = timezone.localtime(value)
        shown = f"{local.day}. {local.month}. {local.year} {local.hour}:{local:%M}"
        if local.second:
            shown += f":{local:%S}"
        if local.replace(fold=0).utcoffset() != local.replace(fold=1).utcoffset():
            shown += f" {local.isoformat()[-6:]}"
        return shown


def this_minute() -> datetime:
    return timezone.now().replace(second=0, microsecond=0)


class UploadField(forms.FileField):
    def validate(self, value: "UploadedFile[bytes] | None") -> None:
        super().validate(value)
        if value and (value.size or 0) > settings.MAX_UPLOAD_BYTES:
            raise ValidationError(
                gettext("The file is larger than %(limit)d MB.")
                % {"limit": settings.MAX_UPLOAD_BYTES // 2**20}
            )
