"""Values as people read them, in the active language."""

from datetime import date, datetime

from django.conf import settings
from django.utils import formats, timezone
from django.utils.translation import gettext, ngettext

from emfreg.rules import units
from emfreg.rules.errors import Message

NOTHING = "—"


def decimal_mark() -> str:
    return str(formats.get_format("DECIMAL_SEPARATOR"))


def message(text: Message) -> str:
    return text.render(gettext)


def number(value: float, digits: int = 4) -> str:
    return units.format_number(float(value), digits, decimal_mark())


def frequency(hz: float) -> str:
    return units.format_frequency(hz, decimal_mark())


def frequencies(low_hz: float, high_hz: float) -> str:
    """A range, or one frequency where its ends read the same."""
    return " – ".join(dict.fromkeys([frequency(low_hz), frequency(high_hz)]))


def level(value: units.Level) -> str:
    return units.format_level(value, decimal_mark())


def share(value: float) -> str:
    return units.format_share(value, decimal_mark())


def day(value: date) -> str:
    return formats.date_format(timezone.localdate(value) if isinstance(value, datetime) else value)


def period(first: date, last: date) -> str:
    return f"{day(first)} – {day(last)}"


def moment(value: datetime) -> str:
    return formats.date_format(timezone.localtime(value), "DATETIME_FORMAT")


def hours(value: float) -> str:
    """Such as `7 h 30 min`, rounded down so that a permitted time is never overstated."""
    whole, minutes = divmod(int(round(value * 60, 6)), 60)
    if not whole:
        return "< 1 min" if value > 0 and not minutes else f"{minutes} min"
    return f"{whole} h {minutes} min" if minutes else f"{whole} h"


def days(count: int) -> str:
    return ngettext("%(count)d day", "%(count)d days", count) % {"count": count}


def full_url(path: str) -> str:
    return f"{settings.BASE_URL}{path}"
