"""CSV, for Excel with Slovak settings or for programs."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from datetime import date, datetime, timedelta
from decimal import Decimal
from itertools import chain

from emfreg.core.export.cells import Cell, Share, Sheet, chunks, local, yes_no
from emfreg.rules.clock import LOCAL_ZONE

# Excel would take these for a number or a date: 007, 1.2, 3-4, 1E5, or more digits than it keeps.
_MISREAD = re.compile(r"0\d+|\d{12,}|\d+[-.,/:eE][-\d.,/: ]*")


def never_formula(text: str) -> str:
    """Guard text with an apostrophe, which the table reader takes off again."""
    text = text.strip()
    return f"'{text}" if text.startswith(("=", "+", "-", "@", "'")) else text


def excel_csv(sheet: Sheet) -> Iterator[bytes]:
    # Without the byte-order mark Excel reads the file in a Windows code page.
    yield "\ufeff".encode()
    yield from _write(sheet, ";", _for_excel)


def plain_csv(sheet: Sheet) -> Iterator[bytes]:
    return _write(sheet, ",", _for_programs)


def _write(sheet: Sheet, delimiter: str, show: Callable[[Cell], str]) -> Iterator[bytes]:
    words = {each: yes_no(each) for each in (True, False)}  # Translating each cell is slow.
    for rows in chunks(chain([sheet.headings], sheet.rows)):
        text = io.StringIO()
        csv.writer(text, delimiter=delimiter).writerows(
            [words[cell] if isinstance(cell, bool) else show(cell) for cell in row] for row in rows
        )
        yield text.getvalue().encode(errors="replace")


def _for_programs(cell: Cell) -> str:
    match cell:
        case str():
            return cell and never_formula(cell)
        case None:
            return ""
        case datetime():
            return cell.astimezone(LOCAL_ZONE).isoformat(" ", "seconds")
        case date():
            return cell.isoformat()
        case timedelta():
            minutes, seconds = divmod(round(cell.total_seconds()), 60)
            return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    return _number(cell)


def _number(value: float) -> str:
    number = f"{value:.15g}"
    if "e" in number or "n" in number:
        number = f"{Decimal(number):f}"
    # With exactly three decimals, the mark could be taken for one that groups thousands.
    return f"{number}0" if number[-4:-3] == "." else number


def _for_excel(cell: Cell) -> str:
    match cell:
        case str() if _MISREAD.fullmatch(cell):
            return f"'{cell}"
        case datetime():
            return f"{local(cell):%d.%m.%Y %H:%M:%S%z}"
        case date():
            return f"{cell:%d.%m.%Y}"
        case Share():
            return f"{_for_excel(cell * 100)}%"
        case float():
            return _for_programs(cell).replace(".", ",")
    return _for_programs(cell)
