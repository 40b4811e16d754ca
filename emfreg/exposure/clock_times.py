"""Times of day as they are jotted down in a stay log."""

import re
from datetime import UTC, date, datetime, time, timedelta
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext

from emfreg.rules.clock import LOCAL_ZONE

_TYPED = re.compile(r"(\d{1,2})(?:[:.,]?(\d\d))?(?: ?(\+0[12]):?00)?", re.ASCII)


class ClockField(forms.Field):
    """Takes `6`, `6:30`, `6.30` and `0630`; and `2:30 +01:00` for the hour that comes twice."""

    widget = forms.TextInput(attrs={"class": "input-short", "autocomplete": "off"})

    def __init__(self, *, is_end: bool = False, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.is_end = is_end

    def to_python(self, value: Any) -> time | None:
        if not (typed := " ".join(str(value or "").split())):
            return None
        if match := _TYPED.fullmatch(typed):
            hour, minute, offset = match[1], match[2] or "00", match[3]
            hour = "0" if self.is_end and (hour, minute) == ("24", "00") else hour
            if int(hour) < 24 and int(minute) < 60:
                return time.fromisoformat(f"{hour:0>2}:{minute}{offset or ''}")
        raise ValidationError(gettext("Write the time as 6:30."))


def span_on(day: date, start: time, end: time) -> tuple[datetime, datetime]:
    """An end that the clock shows before the start is on the next day."""
    is_by_offset = start.tzinfo is not None and end.tzinfo is not None
    past_midnight = end < start if is_by_offset else _wall(end) < _wall(start)
    return _moment(day, start, "start"), _moment(day + timedelta(days=past_midnight), end, "end")


def _wall(clock: time) -> time:
    return clock.replace(tzinfo=None)


def _moment(day: date, clock: time, field: str) -> datetime:
    moment = datetime.combine(day, clock, clock.tzinfo or LOCAL_ZONE)
    if moment.utcoffset() != moment.replace(fold=1).utcoffset():
        cause = gettext(
            "The clocks changed that night, so this time came twice or not at all. "
            "Add +02:00 for summer time or +01:00 for winter time."
        )
        raise ValidationError({field: cause})
    return moment.astimezone(UTC)
