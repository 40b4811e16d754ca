"""The columns that a caller wants, and finding them among a file's headings."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass

from emfreg.readers.sheets import Cell, cell_text
from emfreg.readers.tables.words import fold

_BRACKETED_END = re.compile(r"[\[(]([^\[\]()]*)[\])][\s*:]*$")


@dataclass(frozen=True)
class Column:
    """A column known by its key or by one of its aliases; earlier names are preferred.

    Only `numeric` columns show the file's decimal mark, since a code such as 1.2 proves nothing.
    """

    key: str
    aliases: Sequence[str] = ()
    _: KW_ONLY
    required: bool = True
    numeric: bool = False


@dataclass(frozen=True)
class Header:
    """A row taken as the header, with the positions at which each column was found."""

    line: int
    cells: Sequence[Cell]
    headings: Sequence[str]
    matches: Mapping[str, Sequence[int]]

    @property
    def mapping(self) -> dict[str, str]:
        return {key: self.headings[positions[0]] for key, positions in self.matches.items()}


def match_header(
    line: int, cells: Sequence[Cell], columns: Sequence[Column], mapping: Mapping[str, str]
) -> Header:
    """Place the columns that `mapping` names, and guess the others among the headings left."""
    headings = unique_headings(cells)
    matches = {
        column.key: _positions_of(mapping[column.key], headings)
        for column in columns
        if mapping.get(column.key)
    }
    taken = {position for positions in matches.values() for position in positions}
    free = {
        position: {fold(cell_text(cell)), fold(split_unit(cell_text(cell))[0])}
        for position, cell in enumerate(cells)
        if position not in taken and cell != ""
    }
    for column in columns:
        if column.key not in mapping:
            matches[column.key] = _claim(column, free)
    return Header(line, cells, headings, {key: found for key, found in matches.items() if found})


def unique_headings(cells: Sequence[Cell]) -> list[str]:
    """A name for every column: one that is blank or repeated gets its position added."""
    headings: dict[str, None] = {}
    for position, cell in enumerate(cells, start=1):
        heading = " ".join(cell_text(cell).split())
        while not heading or heading in headings:
            heading = f"#{position} {heading}".strip()
        headings[heading] = None
    return list(headings)


def split_unit(heading: str) -> tuple[str, str]:
    """Split "Frekvencia [MHz]" into its name and its unit."""
    bracket = _BRACKETED_END.search(heading)
    if bracket is None:
        return heading, ""
    return heading[: bracket.start()].strip(), bracket[1].strip()


def _positions_of(heading: str, headings: Sequence[str]) -> list[int]:
    if heading in headings:
        return [headings.index(heading)]
    return [position for position, other in enumerate(headings) if fold(other) == fold(heading)]


def _claim(column: Column, free: dict[int, set[str]]) -> list[int]:
    for name in map(fold, (column.key, *column.aliases)):
        if positions := [position for position, spellings in free.items() if name in spellings]:
            del free[positions[0]]
            return positions
    return []
