"""A list's own columns as cells."""

import html
import math
import re
from collections.abc import Callable, Iterable, Iterator
from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from django.db.models import QuerySet
from django.utils.html import strip_tags
from django.utils.safestring import SafeData

from emfreg.core import display, text
from emfreg.core.export.cells import CHUNK_ROWS, Cell, Share, Sheet, chunks
from emfreg.core.tables import Table

_DECORATION = re.compile(r'<(\w+)[^<>]* aria-hidden="true"[^<>]*>.*?</\1>', re.DOTALL)
_LINE_END = re.compile(r"<br\s*/?>|</(?:div|li|p)>")


def sheet_of(records: Iterable[Any], build_table: Callable[[list[Any]], Table]) -> Sheet:
    """Each chunk of records is a table of its own, which loads what it needs as for one page."""
    columns = [c for c in build_table([]).columns.iterall() if not c.column.exclude_from_export]
    names = [column.name for column in columns]

    def rows() -> Iterator[list[Cell]]:
        streamed = records.iterator(CHUNK_ROWS) if isinstance(records, QuerySet) else records
        for chunk in chunks(streamed):
            for row in build_table(chunk).rows:
                yield [_cell(row, name) for name in names]

    return Sheet([_plain(column.header) for column in columns], rows())


def _cell(row: Any, name: str) -> Cell:
    """The value itself where the page only formats it, and otherwise the page's words."""
    shown = row.get_cell_value(name)
    if shown is None or isinstance(shown, int | date):
        return shown
    words = _plain(shown)
    value = row.table.columns[name].accessor.resolve(row.record, quiet=True)
    if isinstance(value, int | date) and words == display.plain(value):
        return value
    if isinstance(value, float | Decimal) and math.isfinite(number := float(value)):
        if words in (str(value), display.plain(number), text.number(number)):
            return number
        if words == text.share(number):
            return Share(number)
        if words.endswith(("h", "min")) and words == text.hours(number):
            return timedelta(hours=number)
    return None if words == text.NOTHING else words


def _plain(shown: object) -> str:
    if isinstance(shown, display.Status):
        return str(shown.label)
    if not isinstance(shown, SafeData):
        return str(shown)
    markup = _LINE_END.sub(" ", _DECORATION.sub("", str(shown)))
    return html.unescape(re.sub(r"[ \n]+", " ", strip_tags(markup))).strip()
