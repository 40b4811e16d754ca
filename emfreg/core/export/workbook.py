"""XLSX, sent as it is written.

openpyxl gives no byte before the last row, which for a long list outlasts a proxy's patience.
"""

import io
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, datetime, timedelta
from itertools import chain, islice
from xml.sax.saxutils import escape
from zipfile import ZIP_DEFLATED, ZipFile

from django.template.loader import render_to_string
from openpyxl.utils import get_column_letter

from emfreg.core.export.cells import Cell, Share, Sheet, chunks, local, yes_no

#: Excel's limit, less the header. A longer list goes on in further sheets.
ROWS_IN_SHEET = 1_048_575
LONGEST_TEXT = 32_767

# Positions in the cellXfs of styles.xml.
NUMBER, HEADING, TEXT, DAY, MOMENT, DURATION, SHARE = range(7)

_EPOCH = datetime.fromisoformat("1899-12-30")
_DAY = timedelta(days=1)
_NOT_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_PARTS = {
    "[Content_Types].xml": "types.xml",
    "_rels/.rels": "package.xml",
    "xl/workbook.xml": "workbook.xml",
    "xl/_rels/workbook.xml.rels": "parts.xml",
    "xl/styles.xml": "styles.xml",
}


class _Pipe(io.RawIOBase):
    def __init__(self) -> None:
        self._written = bytearray()

    def write(self, data: bytes) -> int:  # type: ignore[override]
        self._written += data
        return len(data)

    def drain(self) -> bytes:
        data = bytes(self._written)
        self._written.clear()
        return data


def xlsx(sheet: Sheet) -> Iterator[bytes]:
    pipe, rows = _Pipe(), iter(sheet.rows)
    with ZipFile(pipe, "w", ZIP_DEFLATED, compresslevel=1) as archive:
        count = 0
        while (first := list(islice(rows, 1))) or not count:
            count += 1
            part = replace(sheet, rows=chain(first, islice(rows, ROWS_IN_SHEET - 1)))
            with archive.open(f"xl/worksheets/sheet{count}.xml", "w") as file:
                for text in _worksheet(part):
                    file.write(text.encode())
                    yield pipe.drain()
        for name, template in _PARTS.items():
            context = {"sheets": range(1, count + 1)}
            archive.writestr(name, render_to_string(f"core/xlsx/{template}", context))
    yield pipe.drain()


def _worksheet(sheet: Sheet) -> Iterator[str]:
    letters = [get_column_letter(number + 1) for number in range(len(sheet.headings))]
    columns = [
        {
            "width": max(20, min(len(heading) + 2, 45)),
            "style": TEXT if heading in sheet.text_columns else NUMBER,
        }
        for heading in sheet.headings
    ]
    yield render_to_string("core/xlsx/sheet_start.xml", {"columns": columns})
    yield _row(1, letters, sheet.headings, HEADING)
    for rows in chunks(enumerate(sheet.rows, start=2)):
        yield "".join(_row(line, letters, cells, TEXT) for line, cells in rows)
    yield "</sheetData></worksheet>"


def _row(line: int, letters: Sequence[str], cells: Sequence[Cell], text_style: int) -> str:
    written = (
        f'<c r="{letter}{line}" {_cell(cell, text_style)}</c>'
        for letter, cell in zip(letters, cells, strict=False)
        if cell is not None and cell != ""
    )
    return f'<row r="{line}">{"".join(written)}</row>'


def _cell(cell: Cell, text_style: int) -> str:
    match cell:
        case str():
            # A text cell is never a formula, but the table reader would take these for a guard.
            guard = "'" if cell.startswith(("'", '="')) else ""
            text = escape(_NOT_XML.sub("", guard + cell)[:LONGEST_TEXT])
            return f's="{text_style}" t="inlineStr"><is><t xml:space="preserve">{text}</t></is>'
        case bool():
            return _cell(yes_no(cell), text_style)
        case datetime():
            shown = local(cell).replace(microsecond=0)
            if shown.tzinfo:
                return _cell(str(shown), text_style)
            return _number((shown - _EPOCH) / _DAY, MOMENT)
        case date():
            return _number((cell - _EPOCH.date()).days, DAY)
        case timedelta():
            return _number(cell / _DAY, DURATION)
    return _number(cell, SHARE if isinstance(cell, Share) else NUMBER)


def _number(value: object, style: int) -> str:
    return f's="{style}"><v>{value}</v>'
