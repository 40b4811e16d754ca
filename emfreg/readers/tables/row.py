"""Typed values from one row. Every fault names its row and column."""

import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta, tzinfo
from typing import TypeVar

from emfreg.readers.errors import Answers, Question, RowError, RowQuestion, locate
from emfreg.readers.sheets import Cell, cell_text
from emfreg.readers.tables import zones
from emfreg.readers.tables.columns import split_unit
from emfreg.readers.tables.conventions import Conventions, date_order_question, decimal_question
from emfreg.readers.tables.dates import DAY, AmbiguousDateError, Clock, parse_date_and_clock
from emfreg.readers.tables.words import YES_NO, Vocabulary
from emfreg.rules.errors import InputError, Message, gettext_noop
from emfreg.rules.units import (
    AmbiguousNumberError,
    Level,
    parse_frequency,
    parse_level,
    parse_number,
    parse_power,
)

T = TypeVar("T")

# '=1+1 guards a formula; '00123 and ="00123" guard an ID.
_GUARDED = re.compile(r"""'([=+\-@'].*|\S*\d\S*|\d.*)|="([^"]*)\"""", re.DOTALL)
_DURATION = re.compile(r"([0-9]{1,4}):([0-5][0-9])(?::([0-5][0-9]))?")
_HOUR_UNITS = Vocabulary({1: ("h", "", "hod", "hodín", "hodiny", "hours"), 60: ("min", "minúty")})
_TRAILING_WORD = re.compile(r"(?<=[0-9\s])[^\W\d]+\.?$")
_EMPTY = Message(gettext_noop("A value is needed."))


@dataclass(frozen=True)
class Layout:
    """What all the rows of a table share."""

    positions: Mapping[str, int]
    headings: Mapping[str, str]
    required: frozenset[str]
    conventions: Conventions
    zone: tzinfo
    answers: Answers


@dataclass(slots=True)
class Row:
    """Typed readers refuse an empty cell, so ask `has` first where a value is optional."""

    line: int
    cells: Sequence[Cell]
    _layout: Layout

    def has(self, key: str) -> bool:
        return self._cell(key) != ""

    def error(self, key: str, cause: Message) -> RowError:
        return RowError(self.line, self._layout.headings.get(key, key), cause)

    def doubt(self, key: str, question: Question) -> RowQuestion:
        return RowQuestion(self.line, self._layout.headings.get(key, key), question)

    def text(self, key: str) -> str:
        """The text as the user sees it; empty only in a column that is not required."""
        cell = self._filled(key) if key in self._layout.required else self._cell(key)
        return unicodedata.normalize("NFC", cell_text(cell))

    def unit(self, key: str) -> str:
        """The unit in the column's heading, as in "Frekvencia [MHz]"."""
        return split_unit(self._layout.headings.get(key, ""))[1]

    def choice(self, key: str, vocabulary: Vocabulary[T]) -> T:
        word = cell_text(self._filled(key))
        try:
            return vocabulary.meaning(word)
        except InputError as error:
            raise self.error(key, error.message) from None

    def yes_no(self, key: str) -> bool:
        return self.choice(key, YES_NO)

    def number(self, key: str) -> float:
        return self._numeric(key, lambda text, mark: parse_number(text, decimal=mark))

    def power(self, key: str) -> float:
        """In watts. A bare number is in the unit of the heading, or else in watts."""
        unit = self.unit(key) or "W"
        return self._numeric(
            key, lambda text, mark: parse_power(text, decimal=mark, default_unit=unit)
        )

    def frequency(self, key: str, unit: str = "") -> float:
        """In Hz. A bare number is in `unit`, or else in the unit of the heading."""
        unit = unit or self.unit(key)
        return self._numeric(
            key, lambda text, mark: parse_frequency(text, decimal=mark, default_unit=unit)
        )

    def level(self, key: str, unit: str = "") -> Level:
        """A bare number is in `unit`, or else in the unit of the heading."""
        unit = unit or self.unit(key)
        return self._numeric(
            key, lambda text, mark: parse_level(text, decimal=mark, default_unit=unit)
        )

    def hours(self, key: str) -> float:
        """A duration written as 7,5 or 7:30 or 450 min."""
        cell = self._filled(key)
        if isinstance(cell, timedelta):
            return cell / timedelta(hours=1)
        text = f"{cell:%H:%M:%S}" if isinstance(cell, time) else cell_text(cell)
        if duration := _DURATION.fullmatch(text):
            return int(duration[1]) + int(duration[2]) / 60 + int(duration[3] or 0) / 3600
        return self._numeric(key, lambda text, mark: _parse_hours(text, mark, self.unit(key)))

    def day(self, key: str) -> date:
        day, _ = self._date_and_clock(key)
        if day is None:
            raise self.error(key, Message(gettext_noop("The date is missing.")))
        return day

    def moment(self, key: str, day_key: str = "date") -> datetime:
        """In UTC. A bare time of day takes its date from the column `day_key`."""
        day, clock = self._date_and_time(key)
        return self._moment(key, day or self._day_for(key, day_key), clock)

    def span(
        self, start_key: str = "start", end_key: str = "end", day_key: str = "date"
    ) -> tuple[datetime, datetime]:
        """Start and end in UTC. A bare end time before the start time is on the next day."""
        start_day, start_clock = self._date_and_time(start_key)
        end_day, end_clock = self._date_and_time(end_key)
        start_day = start_day or self._day_for(start_key, day_key)
        if end_day is None:
            is_overnight = end_clock.since_midnight < start_clock.since_midnight
            end_day = start_day + DAY if is_overnight else start_day
        start = self._moment(start_key, start_day, start_clock)
        end = self._moment(end_key, end_day, end_clock)
        if end <= start:
            raise self.error(end_key, Message(gettext_noop("The end must be after the start.")))
        return start, end

    def _cell(self, key: str) -> Cell:
        position = self._layout.positions.get(key)
        if position is None or position >= len(self.cells):
            return ""
        cell = self.cells[position]
        if isinstance(cell, str) and cell[:1] in "'=" and (guarded := _GUARDED.fullmatch(cell)):
            return guarded[1] or guarded[2]
        return cell

    def _filled(self, key: str) -> Cell:
        cell = self._cell(key)
        if cell == "":
            raise self.error(key, _EMPTY)
        return cell

    def _numeric(self, key: str, parse: Callable[[str, str | None], T]) -> T:
        cell = self._filled(key)
        conventions = self._layout.conventions
        try:
            try:
                return parse(cell_text(cell), None if isinstance(cell, str) else ".")
            except AmbiguousNumberError:
                return parse(cell_text(cell), conventions.decimal)
        except InputError as error:
            if isinstance(error, AmbiguousNumberError) and not conventions.decimal_is_answered:
                raise decimal_question(self._located(key, error)) from None
            raise self.error(key, error.message) from None

    def _date_and_clock(self, key: str) -> tuple[date | None, Clock | None]:
        cell = self._filled(key)
        try:
            try:
                return parse_date_and_clock(cell, None)
            except AmbiguousDateError:
                return parse_date_and_clock(cell, self._layout.conventions.date_order)
        except AmbiguousDateError as error:
            raise date_order_question(self._located(key, error)) from None
        except InputError as error:
            raise self.error(key, error.message) from None

    def _date_and_time(self, key: str) -> tuple[date | None, Clock]:
        day, clock = self._date_and_clock(key)
        if clock is None:
            raise self.error(key, Message(gettext_noop("The time of day is missing.")))
        return day, clock

    def _day_for(self, key: str, day_key: str) -> date:
        return self.day(day_key if day_key in self._layout.positions else key)

    def _moment(self, key: str, day: date, clock: Clock) -> datetime:
        zone, answers = self._layout.zone, self._layout.answers
        summer, winter = zones.possible_moments(day, clock, zone)
        if summer == winter:
            return summer
        question = zones.clock_question(f"{zones.CLOCK}:{self.line}:{key}", day, clock, zone)
        answer = answers.get(question.key) or answers.get(zones.CLOCK)
        if answer not in question.choices:
            raise self.doubt(key, question)
        return summer if answer == zones.SUMMER else winter

    def _located(self, key: str, error: InputError) -> Message:
        return locate(error.message, self.line, self._layout.headings[key])


def _split_word(text: str, default: str) -> tuple[str, str]:
    word = _TRAILING_WORD.search(text)
    return (text[: word.start()], word[0]) if word else (text, default)


def _parse_hours(text: str, decimal: str | None, default_unit: str) -> float:
    number, unit = _split_word(text, default_unit)
    return parse_number(number, decimal=decimal) / _HOUR_UNITS.meaning(unit)
