"""How much a file may hold. Each limit is far above real use."""

from pathlib import Path

from emfreg.rules.errors import InputError, gettext_noop

MEGABYTE = 2**20
MAX_FILE_BYTES = 100 * MEGABYTE
MAX_ROWS = 1_000_000
MAX_COLUMNS = 2000
MAX_UNPACKED_BYTES = 1000 * MEGABYTE
MAX_WORKBOOK_CELLS = 30_000_000
MAX_WORKBOOK_MEMORY = 2000 * MEGABYTE
MAX_WORKBOOK_SECONDS = 180


def check_size(size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise InputError(
            gettext_noop("The file is larger than %(limit)s MB. Split it into several files."),
            limit=MAX_FILE_BYTES // MEGABYTE,
        )


def check_row_count(count: int) -> None:
    if count > MAX_ROWS:
        raise InputError(
            gettext_noop("The file has more than %(limit)s rows. Split it into several files."),
            limit=f"{MAX_ROWS:_}".replace("_", " "),
        )


def check_column_count(count: int) -> None:
    if count > MAX_COLUMNS:
        raise InputError(
            gettext_noop("The file has more than %(limit)s columns. Keep only those needed."),
            limit=MAX_COLUMNS,
        )


def read_file(path: Path) -> bytes:
    """Load a file, but never more of one than the limit allows."""
    try:
        with path.open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(
            gettext_noop("Cannot open %(path)s: %(cause)s."), path=path, cause=error.strerror
        ) from error
    check_size(len(data))
    return data
