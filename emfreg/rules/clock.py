"""Local days and elapsed time."""

from datetime import UTC, date, datetime, time, timedelta
from zoneinfo import ZoneInfo

from emfreg.rules.errors import InputError, gettext_noop

LOCAL_ZONE = ZoneInfo("Europe/Bratislava")


def in_utc(moment: datetime) -> datetime:
    """Two moments of one local zone subtract and compare by the wall clock; in UTC they do not."""
    if moment.tzinfo is None:
        raise ValueError(f"{moment} has no time zone")
    return moment.astimezone(UTC)


def elapsed_hours(start: datetime, end: datetime) -> float:
    return (in_utc(end) - in_utc(start)).total_seconds() / 3600


def local_date(when: date | datetime) -> date:
    return in_utc(when).astimezone(LOCAL_ZONE).date() if isinstance(when, datetime) else when


def start_of_day(day: date) -> datetime:
    """Local midnight, in UTC."""
    return in_utc(datetime.combine(day, time.min, LOCAL_ZONE))


def end_of_day(day: date) -> datetime:
    """The local midnight that follows, which belongs to the next day."""
    return start_of_day(day + timedelta(days=1))


def utc_span(start: datetime, end: datetime) -> tuple[datetime, datetime]:
    start, end = in_utc(start), in_utc(end)
    if end < start:
        raise InputError(gettext_noop("The end is before the start."))
    return start, end
