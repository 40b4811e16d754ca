"""Cells whose stored value, all that calamine gives, is not what the user sees.

123 formatted `00000` is the personal number 00123, and `#DIV/0!` is not an empty cell. Finding
them takes a second, slower pass, so a workbook gets one only when it shows signs of them.
"""

import io
import re
from collections import defaultdict
from collections.abc import Iterator
from typing import TypeAlias
from xml.etree import ElementTree
from zipfile import ZipFile

from emfreg.readers.sheets.workbook import XLS_SIGNATURE

# By sheet name and row index, the text of such cells by column index.
ShownCells: TypeAlias = dict[tuple[str, int], dict[int, str]]
_Found: TypeAlias = Iterator[tuple[str, int, int, str]]

_ZEROS = re.compile("00+")
_XLSX_ZEROS = re.compile(rb'formatCode="00+"')
_XLSX_ERROR = b' t="e"'
_ODS_SIGNS = re.compile(rb"<text:p>(?:0[0-9]+<|#|Err:)")
_ODS_SHOWN = re.compile(r"0[0-9]+|#[A-Z/0]+[!?]?|Err:[0-9]+")
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"


def shown_cells(data: bytes) -> ShownCells:
    shown: ShownCells = defaultdict(dict)
    for sheet, row, column, text in _find(data):
        shown[sheet, row][column] = text
    return shown


def _find(data: bytes) -> _Found:
    if data.startswith(XLS_SIGNATURE):
        yield from _in_xls(data)
        return
    with ZipFile(io.BytesIO(data)) as archive:
        parts = [name for name in archive.namelist() if name.endswith(".xml")]
        if "content.xml" in parts:
            yield from _in_ods(archive.read("content.xml"))
        elif any(_XLSX_ERROR in xml or _XLSX_ZEROS.search(xml) for xml in map(archive.read, parts)):
            yield from _in_xlsx(data)


def _padded(value: object, number_format: str) -> str | None:
    if isinstance(value, int | float) and value % 1 == 0 and _ZEROS.fullmatch(number_format):
        return str(int(value)).zfill(len(number_format))
    return None


def _in_xlsx(data: bytes) -> _Found:
    import openpyxl  # Slow to import, and most workbooks never need it.

    for sheet in openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True):
        sheet.reset_dimensions()
        for row in sheet.iter_rows():
            for cell in row:
                is_error = cell.data_type == "e"
                if text := cell.value if is_error else _padded(cell.value, cell.number_format):
                    yield sheet.title, cell.row - 1, cell.column - 1, text


def _in_xls(data: bytes) -> _Found:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    for sheet in book.sheets():
        for row, cells in enumerate(sheet.get_rows()):
            for column, cell in enumerate(cells):
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    yield sheet.name, row, column, xlrd.error_text_from_code[cell.value]
                elif cell.ctype == xlrd.XL_CELL_NUMBER:
                    style = book.format_map[book.xf_list[cell.xf_index].format_key]
                    if text := _padded(cell.value, style.format_str or ""):
                        yield sheet.name, row, column, text


def _in_ods(content: bytes) -> _Found:
    if not _ODS_SIGNS.search(content):
        return
    sheet, row = "", 0
    for event, element in ElementTree.iterparse(io.BytesIO(content), ("start", "end")):
        if event == "start" and element.tag == f"{_TABLE}table":
            sheet, row = element.attrib[f"{_TABLE}name"], 0
        elif event == "end" and element.tag == f"{_TABLE}table-row":
            repeats = int(element.get(f"{_TABLE}number-rows-repeated", 1))
            for column, text in _in_ods_row(element):
                yield from ((sheet, row + offset, column, text) for offset in range(repeats))
            row += repeats
            element.clear()


def _in_ods_row(row: ElementTree.Element) -> Iterator[tuple[int, str]]:
    column = 0
    for cell in row:
        repeats = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
        text = cell.findtext(f"{_TEXT}p", "")
        if _ODS_SHOWN.fullmatch(text) and _shows_whole_value(cell, text):
            yield from ((column + offset, text) for offset in range(repeats))
        column += repeats


def _shows_whole_value(cell: ElementTree.Element, text: str) -> bool:
    """A format also rounds, and 7.5 shown as 08 must stay 7.5."""
    if not text.isdigit():
        return True
    return float(cell.get(f"{_OFFICE}value", "nan")) == int(text)
