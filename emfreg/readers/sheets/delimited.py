"""CSV in all its dialects, and cells pasted from a spreadsheet."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from functools import partial

from emfreg.readers.limits import check_row_count
from emfreg.readers.sheets.sheet import HEAD_LINES, Line, Sheet
from emfreg.rules.errors import InputError, gettext_noop

# A tie goes to the first, so that a decimal comma is not taken for the delimiter.
_DELIMITERS = "\t;|,"
_DECLARATION = re.compile(r'"?sep=([\t;|,])"?[\t;, ]*(?=[\r\n])', re.IGNORECASE)
# NUL for "no value", the DOS end of file, byte-order marks of joined files, zero-width spaces.
_INVISIBLE = "\x00\x1a\ufeff\u200b"
_SAMPLE_SIGNS = 100_000


def delimited_sheet(text: str) -> Sheet:
    for sign in _INVISIBLE:
        text = text.replace(sign, "")
    text = text.replace("\r\r\n", "\n")
    check_row_count(max(text.count("\n"), text.count("\r")))
    if declaration := _DECLARATION.match(text):
        delimiter, text = declaration[1], text[declaration.end() :]
    else:
        sample = [line for line in text[:_SAMPLE_SIGNS].splitlines() if line.strip()]
        delimiter = max(_DELIMITERS, key=partial(_regularity, sample[:HEAD_LINES]))
    # Kept as bytes, which stream without a copy; StringIO takes four bytes a character.
    return Sheet(partial(_lines, text.encode(errors="replace"), delimiter), delimiter=delimiter)


def _regularity(sample: list[str], delimiter: str) -> int:
    """The lines that a delimiter splits, plus those of them that split alike."""
    unquoted = (re.sub('"[^"]*"', "", line) for line in sample)
    widths = Counter(line.count(delimiter) for line in unquoted if delimiter in line)
    return widths.total() + max(widths.values(), default=0)


def _lines(content: bytes, delimiter: str) -> Iterator[Line]:
    stream = io.TextIOWrapper(io.BytesIO(content), encoding="utf-8", newline="")
    # Strict, or one stray quotation mark would swallow the rows after it.
    records = csv.reader(stream, delimiter=delimiter, skipinitialspace=True, strict=True)
    number = 0
    try:
        for number, record in enumerate(records, start=1):
            cells = [cell.strip() for cell in record]
            if any(cells):
                yield number, cells
    except csv.Error as error:
        raise InputError(
            gettext_noop("Row %(line)s has a stray quotation mark or an overlong cell."),
            line=number + 1,
        ) from error
