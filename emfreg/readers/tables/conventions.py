"""What a file as a whole shows about the way it writes numbers and dates."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property

from emfreg.readers.errors import Answers, Question
from emfreg.readers.sheets import Line
from emfreg.readers.tables.dates import DateOrder, order_shown_by
from emfreg.rules.errors import Message, gettext_noop

DECIMAL = "decimal"
DATE_ORDER = "date_order"

_FRACTION = re.compile(r"[+-]?([0-9\s]*)([.,])([0-9]+)(?![0-9.,])")
_DECIMAL_CHOICES = {
    ",": Message(gettext_noop("Decimal comma: 1,234 is a little over one")),
    ".": Message(gettext_noop("Decimal point: 1.234 is a little over one")),
}
_DATE_ORDER_CHOICES = {
    DateOrder.DAY_FIRST.value: Message(gettext_noop("Day first: 01/02 is 1 February")),
    DateOrder.MONTH_FIRST.value: Message(gettext_noop("Month first: 01/02 is 2 January")),
}


class Conventions:
    """Each costs a pass over the file, made only once a value turns out to need it."""

    def __init__(
        self,
        lines: Callable[[], Iterator[Line]],
        numeric_positions: Sequence[int],
        delimiter: str | None,
        answers: Answers,
    ) -> None:
        self._lines = lines
        self._numeric_positions = numeric_positions
        self._delimiter = delimiter
        self._answers = answers

    @property
    def decimal_is_answered(self) -> bool:
        return self._answers.get(DECIMAL) in _DECIMAL_CHOICES

    @cached_property
    def decimal(self) -> str | None:
        if self.decimal_is_answered:
            return self._answers[DECIMAL]
        marks = {
            _mark_shown_by(cell)
            for _, cells in self._lines()
            for position, cell in enumerate(cells)
            if position in self._numeric_positions and isinstance(cell, str)
        } - {None}
        if not marks and self._delimiter == ",":
            # Where the comma is the decimal mark, spreadsheets separate with semicolons.
            return "."
        return marks.pop() if len(marks) == 1 else None

    @cached_property
    def date_order(self) -> DateOrder | None:
        if self._answers.get(DATE_ORDER) in _DATE_ORDER_CHOICES:
            return DateOrder(self._answers[DATE_ORDER])
        return date_order_of(self._lines())


def date_order_of(lines: Iterator[Line]) -> DateOrder | None:
    orders = {
        order_shown_by(cell) for _, cells in lines for cell in cells if isinstance(cell, str)
    } - {None}
    return orders.pop() if len(orders) == 1 else None


def decimal_question(doubt: Message) -> Question:
    return Question(doubt, DECIMAL, _DECIMAL_CHOICES)


def date_order_question(doubt: Message) -> Question:
    return Question(doubt, DATE_ORDER, _DATE_ORDER_CHOICES)


def _mark_shown_by(text: str) -> str | None:
    """The decimal mark of a number, unless that mark could be grouping thousands."""
    number = _FRACTION.match(text)
    if number is None:
        return None
    whole, mark, fraction = number.groups()
    could_group = len(fraction) == 3 and 1 <= len(whole) <= 3 and not whole.startswith("0")
    return None if could_group else mark
