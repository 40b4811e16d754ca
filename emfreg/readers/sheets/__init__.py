"""Any spreadsheet or delimited text as numbered rows of cells, whatever its name says it is."""

from emfreg.readers.limits import check_size
from emfreg.readers.sheets.delimited import delimited_sheet
from emfreg.readers.sheets.encoding import decode
from emfreg.readers.sheets.sheet import Cell, Line, Sheet, cell_text
from emfreg.readers.sheets.workbook import is_workbook, workbook_sheets

__all__ = ["Cell", "Line", "Sheet", "cell_text", "read_sheets"]


def read_sheets(data: bytes | str) -> list[Sheet]:
    """Read the bytes of a file, or the text of pasted cells."""
    check_size(len(data))
    if isinstance(data, str):
        return [delimited_sheet(data)]
    if is_workbook(data):
        return workbook_sheets(data)
    return [delimited_sheet(decode(data))]
