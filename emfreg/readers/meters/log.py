"""What the logging meters share: levels and times in cells, damaged rows and wayward clocks."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import date, datetime, timedelta, tzinfo
from functools import lru_cache
from itertools import pairwise
from statistics import median_low
from typing import TypeVar

from emfreg.readers.meters.series import Reading, Series
from emfreg.readers.sheets import Cell, Line, Sheet, cell_text
from emfreg.readers.tables.dates import DateOrder, parse_date_and_clock
from emfreg.readers.tables.zones import possible_moments
from emfreg.rules.errors import InputError, Message, gettext_noop
from emfreg.rules.units import Quantity, parse_number, to_level

T = TypeVar("T")

CUT_SHORT = Message(gettext_noop("The file seems cut short, so readings may be missing."))
INCOMPLETE = gettext_noop("The reading is cut short.")
BROKEN_HEADER = gettext_noop("The meter's header is incomplete. Export the file again.")
# Loggers stutter by a second or two, and pause for a little while.
_TOLERATED_STEP_BACK = timedelta(seconds=5)
_TOLERATED_GAP = timedelta(minutes=10)


@lru_cache(maxsize=4096, typed=True)  # A long log repeats its levels and its days.
def level_in(cell: Cell, unit: str) -> float:
    """A meter never groups thousands, so either mark is a decimal mark."""
    return to_level(parse_number(cell_text(cell).replace(",", "."), decimal="."), unit).value


def quantity_of(unit: str) -> Quantity:
    return to_level(0, unit).quantity


def moment_in(day_cell: Cell, time_cell: Cell, order: DateOrder, zone: tzinfo) -> datetime:
    """One cell may be given for both. A meter's clock knows no summer time, so nothing is asked."""
    day = _day_in(day_cell, order)
    _, clock = parse_date_and_clock(time_cell, order)
    if day is None or clock is None:
        raise InputError(gettext_noop("The date or the time is missing."))
    return possible_moments(day, clock, zone)[0]


@lru_cache(maxsize=16, typed=True)
def _day_in(cell: Cell, order: DateOrder) -> date | None:
    return parse_date_and_clock(cell, order)[0]


def find_line(sheets: Sequence[Sheet], test: Callable[[Line], bool]) -> tuple[Sheet, Line] | None:
    return next(((sheet, line) for sheet in sheets for line in sheet.head if test(line)), None)


def required_line(sheets: Sequence[Sheet], test: Callable[[Line], bool]) -> tuple[Sheet, Line]:
    found = find_line(sheets, test)
    if found is None:
        raise InputError(BROKEN_HEADER)
    return found


def check_whole(cells: Sequence[Cell], last: int) -> None:
    """A cell must follow the last one read, or its number may have lost digits."""
    if len(cells) <= last + 1:
        raise InputError(INCOMPLETE)


def lines_below(sheet: Sheet, header: Line) -> Iterator[Line]:
    number, headings = header
    return (line for line in sheet.lines() if line[0] > number and line[1] != headings)


def read_log(
    name: str,
    quantity: Quantity,
    records: Iterable[tuple[int, T]],
    parse: Callable[[int, T], Reading],
) -> Series:
    """Keep what is readable, as a log cannot be taken again, and say what was left out."""
    readings, damaged = [], []
    for line, record in records:
        try:
            readings.append(parse(line, record))
        except InputError as error:
            damaged.append((line, error.message))
    notes = _clock_warnings(readings)
    if damaged:
        line, cause = damaged[0]
        template = gettext_noop(
            "Unreadable readings were left out: %(count)s, the first in row %(line)s. %(cause)s"
        )
        notes.append(Message(template, {"count": len(damaged), "line": line, "cause": cause}))
        if not readings:
            raise InputError(template, **notes[-1].params)
    return Series(name, quantity, readings, notes)


def overload_warnings(lines: Sequence[int]) -> list[Message]:
    template = gettext_noop(
        "Readings that overloaded the meter: %(count)s, the first in row %(line)s. "
        "The real field was stronger."
    )
    return [Message(template, {"count": len(lines), "line": lines[0]})] if lines else []


def _clock_warnings(readings: Sequence[Reading]) -> list[Message]:
    steps = [
        (later.line, later.moment - earlier.moment)
        for earlier, later in pairwise(readings)
        if earlier.moment and later.moment
    ]
    if not steps:
        return []
    longest_gap = max(_TOLERATED_GAP, 10 * median_low(step for _, step in steps))
    jumps = [
        (line, step) for line, step in steps if not -_TOLERATED_STEP_BACK <= step <= longest_gap
    ]
    if not jumps:
        return []
    line, step = jumps[0]
    template = gettext_noop(
        "Jumps of the meter's clock: %(count)s, the first by %(step)s in row %(line)s. "
        "Check the times before you choose a time window."
    )
    sign = "-" if step < timedelta() else "+"
    return [Message(template, {"count": len(jumps), "step": f"{sign}{abs(step)}", "line": line})]
