"""A table with known columns, streamed row by row."""

import re
from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from datetime import tzinfo
from functools import cached_property
from itertools import pairwise
from typing import TypeVar

from emfreg.readers.errors import Answers, Question, RowError
from emfreg.readers.sheets import Cell, Line, Sheet, cell_text, read_sheets
from emfreg.readers.tables.columns import Column, Header
from emfreg.readers.tables.conventions import Conventions
from emfreg.readers.tables.row import Layout, Row
from emfreg.readers.tables.search import find_header
from emfreg.readers.tables.words import fold
from emfreg.rules.clock import LOCAL_ZONE
from emfreg.rules.errors import InputError, Message, gettext_noop

T = TypeVar("T")

_SPLIT_NUMBER = re.compile(r"-?[0-9 ]+,[0-9]+(?: ?[^\W\d].*)?")
_SURPLUS_CELLS = Message(
    gettext_noop(
        "There are more cells than the header has columns. If a number has a decimal comma, "
        "put it in quotation marks or separate the columns with semicolons."
    )
)


class Table:
    def __init__(
        self,
        sheet: Sheet,
        header: Header,
        columns: Sequence[Column],
        zone: tzinfo,
        answers: Answers,
    ) -> None:
        self.headings = header.headings
        self.mapping = header.mapping
        self._sheet = sheet
        self._header = header
        positions = {key: found[0] for key, found in header.matches.items()}
        numeric = [positions[c.key] for c in columns if c.numeric and c.key in positions]
        self._layout = Layout(
            positions=positions,
            headings=self.mapping,
            required=frozenset(column.key for column in columns if column.required),
            conventions=Conventions(self.lines, numeric, sheet.delimiter, answers),
            zone=zone,
            answers=answers,
        )

    def read(self, parse: Callable[[Row], T]) -> Iterator[T | RowError]:
        """One outcome for every row: what `parse` made of it, or why it is rejected."""
        for line, cells in self.lines():
            try:
                if self._has_surplus(cells):
                    raise RowError(line, "", _SURPLUS_CELLS)
                yield parse(Row(line, cells, self._layout))
            except RowError as error:
                # Without its traceback a rejection does not keep the row's frames alive.
                yield error.with_traceback(None)
            except Question:
                raise
            except InputError as error:
                yield RowError(line, "", error.message)

    def read_all(self, parse: Callable[[Row], T]) -> list[T]:
        """Every row, or the error of the first one that is rejected."""
        results = []
        for outcome in self.read(parse):
            if isinstance(outcome, RowError):
                raise outcome
            results.append(outcome)
        return results

    def warnings(self, expected: Container[str] = ()) -> list[Message]:
        """Name the columns left unread, bar those `expected`: the guess may have missed one."""
        unread = [
            heading
            for heading, cell in zip(self.headings, self._header.cells, strict=True)
            if cell != "" and heading not in self.mapping.values() and fold(heading) not in expected
        ]
        template = gettext_noop("These columns were not read: %(columns)s.")
        return [Message(template, {"columns": ", ".join(unread)})] if unread else []

    def lines(self) -> Iterator[Line]:
        """The rows below the header, less the titles and headers that each printed page repeats."""
        top = [_trimmed(cells) for line, cells in self._sheet.head if line <= self._header.line]
        first_cells = {cells[0] for cells in top}
        for line, cells in self._sheet.lines():
            if line > self._header.line and not (
                cells[0] in first_cells and _trimmed(cells) in top
            ):
                yield line, cells

    @cached_property
    def _named_width(self) -> int:
        return len(_trimmed(self._header.cells))

    def _has_surplus(self, cells: Sequence[Cell]) -> bool:
        """An unquoted delimiter inside a value moves every later cell to the wrong column."""
        if len(cells) <= self._named_width or self._sheet.delimiter is None:
            return False
        width = len(self._header.cells)
        if self._sheet.delimiter != ",":
            return any(cells[width:])
        # The cell pushed over the edge may be an empty one.
        pairs = (",".join(map(cell_text, pair)) for pair in pairwise(cells))
        return any(cells[self._named_width :]) or (
            len(cells) > width and any(map(_SPLIT_NUMBER.fullmatch, pairs))
        )


def open_table(
    data: bytes | str | Sequence[Sheet],
    columns: Sequence[Column],
    *,
    mapping: Mapping[str, str] | None = None,
    zone: tzinfo = LOCAL_ZONE,
    answers: Answers | None = None,
) -> Table:
    """Find the table in a file's bytes, in pasted text, or in sheets already read.

    `mapping` overrides the guess with a heading for a column's key, or "" to leave it out.
    """
    sheets = read_sheets(data) if isinstance(data, bytes | str) else data
    sheet, header = find_header(sheets, columns, mapping or {}, answers or {})
    return Table(sheet, header, columns, zone, answers or {})


def _trimmed(cells: Sequence[Cell]) -> Sequence[Cell]:
    end = len(cells)
    while end and cells[end - 1] == "":
        end -= 1
    return cells[:end]
