"""Dates and times of day as people and spreadsheets write them."""

import re
from datetime import date, datetime, time, timedelta
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

from emfreg.readers.sheets import Cell, cell_text
from emfreg.readers.tables.words import fold
from emfreg.rules.errors import InputError, gettext_noop

DAY = timedelta(days=1)
_YEARS = range(1901, 2200)
_LAST_SHORT_YEAR = 68  # As in POSIX, 68 is 2068 and 69 is 1969.

_YEAR_FIRST = re.compile(r"(\d{4})[-/.] ?(\d\d?)[-/.] ?(\d\d?)\.?")
_DOTTED = re.compile(r"(\d\d?)\. ?(\d\d?)\. ?(\d{4}|\d\d)\.?")
_SLASHED = re.compile(r"(\d\d?)[/-](\d\d?)[/-](\d{4}|\d\d)(?!\d)")
_DAY_THEN_NAME = re.compile(r"(?P<day>\d\d?)[-. ]+(?P<month>[^\W\d]+)[-., ]+(?P<year>\d{4}|\d\d)")
_NAME_THEN_DAY = re.compile(r"(?P<month>[^\W\d]+)\.? (?P<day>\d\d?),? (?P<year>\d{4})")
# The first three letters of each month, in English and, where they differ, in Slovak.
_MONTHS = {
    "jan": 1, "feb": 2, "mar": 3, "apr": 4, "may": 5, "maj": 5, "jun": 6,
    "jul": 7, "aug": 8, "sep": 9, "oct": 10, "okt": 10, "nov": 11, "dec": 12,
}  # fmt: skip
_CLOCK = re.compile(
    r"""
    (?P<hour>\d\d?) : (?P<minute>[0-5]\d) (?: : (?P<second>[0-5]\d) (?:[.,]\d+)? )?
    (?: \ ? (?P<half>[ap]) \.?m\.? )?
    \ ? (?: (?P<utc>z|utc) | (?P<sign>[+-]) (?P<hours>0\d|1[0-4]) (?: :? (?P<minutes>[0-5]\d) )? )?
    """,
    re.VERBOSE | re.IGNORECASE,
)


class DateOrder(StrEnum):
    DAY_FIRST = "day_first"
    MONTH_FIRST = "month_first"


class AmbiguousDateError(InputError):
    """A date such as 01/02/2026, in which either number may be the month."""


class Clock(NamedTuple):
    """A time of day, 24:00 included, with its offset from UTC if one was written."""

    since_midnight: timedelta
    offset: timedelta | None = None


def order_shown_by(text: str) -> DateOrder | None:
    if slashed := _SLASHED.match(text):
        first, second = int(slashed[1]), int(slashed[2])
        if second <= 12 < first:
            return DateOrder.DAY_FIRST
        if first <= 12 < second:
            return DateOrder.MONTH_FIRST
    return None


def parse_date_and_clock(cell: Cell, order: DateOrder | None) -> tuple[date | None, Clock | None]:
    """Read a date, a time of day, or both. Fractions of a second are dropped."""
    if isinstance(cell, str):
        colon = cell.find(":")
        if colon < 0:
            return _parse_date(cell, order), None
        start = max(colon - (2 if cell[colon - 2 : colon].isdigit() else 1), 0)
        day = _parse_date(cell[:start], order) if start else None
        return day, _parse_clock(cell[start:])
    if isinstance(cell, datetime):
        return _checked(cell.date()), _stored_clock(cell)
    if isinstance(cell, date):
        # A workbook does not tell midnight from a bare date.
        return _checked(cell), Clock(timedelta())
    if isinstance(cell, time):
        return None, _stored_clock(cell)
    if isinstance(cell, timedelta) and timedelta() <= cell <= DAY:
        return None, Clock(timedelta(seconds=round(cell.total_seconds())))
    raise _not_a_date(cell_text(cell))


def _stored_clock(stored: time | datetime) -> Clock:
    # Workbooks store fractions of a day, so 6:00 can come back as 5:59:59.999.
    second = stored.second + (stored.microsecond >= 500_000)
    return Clock(timedelta(seconds=stored.hour * 3600 + stored.minute * 60 + second))


@lru_cache(maxsize=16384)
def _parse_date(written: str, order: DateOrder | None) -> date:
    text = " ".join(written.split()).rstrip("T,")
    if parts := _YEAR_FIRST.fullmatch(text):
        year, month, day = map(int, parts.groups())
    elif parts := _DOTTED.fullmatch(text):
        day, month, year = map(int, parts.groups())
    elif parts := _SLASHED.fullmatch(text):
        day, month, year = map(int, parts.groups())
        if order is None and day != month:
            raise AmbiguousDateError(
                gettext_noop(
                    "The file does not settle whether “%(text)s” has the day or the month first. "
                    "Write dates like 20.12.2026."
                ),
                text=text,
            )
        if order is DateOrder.MONTH_FIRST:
            day, month = month, day
    elif parts := _DAY_THEN_NAME.fullmatch(text) or _NAME_THEN_DAY.fullmatch(text):
        day, year = int(parts["day"]), int(parts["year"])
        month = _MONTHS.get(fold(parts["month"])[:3], 0)
    else:
        raise _not_a_date(text)
    if year < 100:
        year += 2000 if year <= _LAST_SHORT_YEAR else 1900
    try:
        return _checked(date(year, month, day))
    except ValueError:
        raise _not_a_date(text) from None


@lru_cache(maxsize=16384)
def _parse_clock(text: str) -> Clock:
    if parts := _CLOCK.fullmatch(" ".join(text.split())):
        hour = int(parts["hour"])
        if parts["half"] and 1 <= hour <= 12:
            hour = hour % 12 + (12 if parts["half"] in "pP" else 0)
        seconds = hour * 3600 + int(parts["minute"]) * 60 + int(parts["second"] or 0)
        if timedelta(seconds=seconds) <= DAY:
            return Clock(timedelta(seconds=seconds), _offset(parts))
    raise InputError(gettext_noop("“%(text)s” is not a time. Write it like 6:30."), text=text)


def _offset(parts: re.Match[str]) -> timedelta | None:
    if not parts["sign"]:
        return timedelta() if parts["utc"] else None
    size = timedelta(hours=int(parts["hours"]), minutes=int(parts["minutes"] or 0))
    return -size if parts["sign"] == "-" else size


def _checked(day: date) -> date:
    if day.year not in _YEARS:
        raise _not_a_date(day.isoformat())
    return day


def _not_a_date(text: str) -> InputError:
    return InputError(
        gettext_noop("“%(text)s” is not a date or time. Write it like 20.12.2026 or 6:30."),
        text=text,
    )
