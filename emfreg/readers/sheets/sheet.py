"""The one shape that every kind of file is brought to."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from functools import cached_property
from itertools import islice
from typing import TypeAlias

from emfreg.readers.limits import check_column_count

Cell: TypeAlias = str | float | bool | datetime | date | time | timedelta
# A row's number as the user sees it in the file, and its cells with their text trimmed.
Line: TypeAlias = tuple[int, Sequence[Cell]]

HEAD_LINES = 100


@dataclass(frozen=True)
class Sheet:
    """Rows that can be streamed any number of times. Empty rows are left out."""

    lines: Callable[[], Iterator[Line]]
    name: str = ""
    delimiter: str | None = None

    @cached_property
    def head(self) -> list[Line]:
        """The first rows, where the title and the header are."""
        head = list(islice(self.lines(), HEAD_LINES))
        for _number, cells in head:
            check_column_count(sum(cell != "" for cell in cells))
        return head


def cell_text(cell: Cell) -> str:
    if isinstance(cell, float):
        # Spreadsheets keep 15 digits; the rest is binary noise.
        return f"{cell:.15g}"
    return str(cell)
