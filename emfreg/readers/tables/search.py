"""Finding the table in a file: past cover sheets, titles and notes."""

from collections.abc import Mapping, Sequence

from emfreg.readers.errors import Answers, MappingError, Question, verbatim
from emfreg.readers.sheets import Sheet
from emfreg.readers.tables.columns import Column, Header, match_header
from emfreg.rules.errors import InputError, Message, gettext_noop

SHEET = "sheet"


def find_header(
    sheets: Sequence[Sheet], columns: Sequence[Column], mapping: Mapping[str, str], answers: Answers
) -> tuple[Sheet, Header]:
    chosen = [sheet for sheet in sheets if sheet.name == answers.get(SHEET)] or sheets
    found = [(sheet, _best_header(sheet, columns, mapping)) for sheet in chosen if sheet.head]
    if not found:
        raise InputError(gettext_noop("The file is empty."))
    complete = [
        (sheet, header) for sheet, header in found if not _missing(header, columns, mapping)
    ]
    filled = [(sheet, header) for sheet, header in complete if sheet.head[-1][0] > header.line]
    if len(filled) > 1:
        raise Question(
            Message(
                gettext_noop("Several sheets hold such a table. Choose one, or save it alone.")
            ),
            SHEET,
            {sheet.name: verbatim(sheet.name) for sheet, _ in filled},
        )
    sheet, header = max(filled or complete or found, key=lambda pair: _likeness(pair[1], columns))
    _check(header, columns, mapping)
    return sheet, header


def _best_header(sheet: Sheet, columns: Sequence[Column], mapping: Mapping[str, str]) -> Header:
    candidates = (match_header(line, cells, columns, mapping) for line, cells in sheet.head)
    return max(candidates, key=lambda header: _likeness(header, columns))


def _likeness(header: Header, columns: Sequence[Column]) -> tuple[int, int, int]:
    """With no known heading to go by, the header is the first row with the most words."""
    required = sum(column.required and column.key in header.matches for column in columns)
    words = sum(isinstance(cell, str) and cell[:1].isalpha() for cell in header.cells)
    return required, len(header.matches), 0 if required else words


def _missing(
    header: Header, columns: Sequence[Column], mapping: Mapping[str, str]
) -> dict[str, str]:
    """What each was expected to be called, by its key."""
    return {
        column.key: mapping.get(column.key) or " / ".join([column.key, *column.aliases[:1]])
        for column in columns
        if (column.required or mapping.get(column.key)) and column.key not in header.matches
    }


def _check(header: Header, columns: Sequence[Column], mapping: Mapping[str, str]) -> None:
    if missing := _missing(header, columns, mapping):
        message = Message(
            gettext_noop("These columns were not found: %(missing)s. Row %(line)s has: %(found)s."),
            {
                "missing": ", ".join(missing.values()),
                "line": header.line,
                "found": ", ".join(header.headings)[:200],
            },
        )
        raise MappingError(message, header.headings, header.mapping, list(missing))
    for first, *others in header.matches.values():
        if others:
            message = Message(
                gettext_noop("Columns “%(first)s” and “%(second)s” mean the same. Keep one."),
                {"first": header.headings[first], "second": header.headings[others[0]]},
            )
            raise MappingError(message, header.headings, header.mapping)
