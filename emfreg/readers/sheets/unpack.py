"""The child process of `workbook`: a file on standard input, pickled rows on standard output."""

import io
import pickle
import sys
from collections.abc import Iterator
from itertools import islice
from zipfile import ZipFile

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from emfreg.readers import limits
from emfreg.readers.sheets.appearance import ShownCells, shown_cells
from emfreg.readers.sheets.sheet import Cell, Line
from emfreg.readers.sheets.workbook import ZIP_SIGNATURE
from emfreg.rules.errors import InputError, Message, gettext_noop

_BATCH_ROWS = 1000


def unpack(data: bytes) -> dict[str, list[bytes]]:
    """Each sheet as pickled batches of rows, which take far less memory than the rows."""
    if data.startswith(ZIP_SIGNATURE):
        _check_unpacked_size(data)
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheets = [
        workbook.get_sheet_by_name(tab.name)
        for tab in workbook.sheets_metadata
        if tab.typ == SheetTypeEnum.WorkSheet and tab.visible == SheetVisibleEnum.Visible
    ]
    _check_extent(sheets)
    shown = shown_cells(data)
    return {sheet.name: _batches(_lines(sheet, shown)) for sheet in sheets if sheet.height}


def _check_unpacked_size(data: bytes) -> None:
    with ZipFile(io.BytesIO(data)) as archive:
        size = sum(member.file_size for member in archive.infolist())
    if size > limits.MAX_UNPACKED_BYTES:
        raise InputError(
            gettext_noop("The workbook unpacks to more than %(limit)s MB. Split it or use CSV."),
            limit=limits.MAX_UNPACKED_BYTES // limits.MEGABYTE,
        )


def _check_extent(sheets: list[CalamineSheet]) -> None:
    limits.check_row_count(max((sheet.height for sheet in sheets), default=0))
    if sum(sheet.height * sheet.width for sheet in sheets) > limits.MAX_WORKBOOK_CELLS:
        raise InputError(
            gettext_noop("The workbook spans too many cells. Copy the table into a new workbook.")
        )


def _lines(sheet: CalamineSheet, shown: ShownCells) -> Iterator[Line]:
    # Calamine yields the empty rows above a table, but not the empty columns to its left.
    margin: list[Cell] = [""] * (sheet.start[1] if sheet.start else 0)
    for index, row in enumerate(sheet.iter_rows()):
        cells = margin + [cell.strip() if isinstance(cell, str) else cell for cell in row]
        for column, text in shown.get((sheet.name, index), {}).items():
            cells += [""] * (column + 1 - len(cells))
            cells[column] = text
        if cells.count("") < len(cells):
            yield index + 1, cells


def _batches(lines: Iterator[Line]) -> list[bytes]:
    batches = []
    while batch := list(islice(lines, _BATCH_ROWS)):
        batches.append(pickle.dumps(batch))
    return batches


def _limit_own_resources() -> None:
    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        _, hard_limit = resource.getrlimit(resource.RLIMIT_AS)
        if hard_limit == resource.RLIM_INFINITY or hard_limit > limits.MAX_WORKBOOK_MEMORY:
            resource.setrlimit(resource.RLIMIT_AS, (limits.MAX_WORKBOOK_MEMORY, hard_limit))


def main() -> None:
    _limit_own_resources()
    outcome: Message | dict[str, list[bytes]]
    try:
        outcome = unpack(sys.stdin.buffer.read())
    except InputError as refusal:
        outcome = refusal.message
    pickle.dump(outcome, sys.stdout.buffer)


if __name__ == "__main__":
    main()
