from collections.abc import Callable, Iterator
from typing import NamedTuple

from django.http import StreamingHttpResponse
from django.utils import translation
from django.utils.http import content_disposition_header

from emfreg.core.export.cells import Sheet
from emfreg.core.export.delimited import excel_csv
from emfreg.core.export.workbook import xlsx
from emfreg.core.scoping import Scope, current_scope, use_scope


class Format(NamedTuple):
    write: Callable[[Sheet], Iterator[bytes]]
    content_type: str


FORMATS = {
    "xlsx": Format(xlsx, "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    "csv": Format(excel_csv, "text/csv; charset=utf-8"),
}


def download(sheet: Sheet, name: str, extension: str) -> StreamingHttpResponse:
    write, content_type = FORMATS[extension]
    return StreamingHttpResponse(
        _within(current_scope(), translation.get_language(), write(sheet)),
        content_type=content_type,
        headers={"Content-Disposition": content_disposition_header(True, f"{name}.{extension}")},
    )


def _within(scope: Scope, language: str | None, parts: Iterator[bytes]) -> Iterator[bytes]:
    """The server asks for each part after the middleware has dropped the scope and language."""
    while True:
        with use_scope(scope), translation.override(language):
            part = next(parts, None)
        if part is None:
            return
        yield part
