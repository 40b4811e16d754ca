"""Wavecontrol MonitEM: broadband readings with GPS sentences, as exported or as saved again."""

from collections.abc import Sequence

from emfreg.readers.meters import log
from emfreg.readers.meters.series import Band, Reading, Series
from emfreg.readers.meters.source import Source
from emfreg.readers.sheets import Cell, Line, Sheet, cell_text
from emfreg.readers.tables.conventions import date_order_of
from emfreg.readers.tables.dates import DateOrder
from emfreg.readers.tables.words import fold
from emfreg.rules.errors import InputError, gettext_noop

NAME = "Wavecontrol MonitEM"
_HEADINGS = ["date", "time", "value", "gpgga"]
_VALUE = 2


def recognises(source: Source) -> bool:
    return log.find_line(source.sheets, _is_header) is not None or _has_signature(source)


def read(source: Source) -> Series:
    sheet, header = log.required_line(source.sheets, lambda line: _starts_with(line, _HEADINGS[:3]))
    unit = _stated_unit(sheet) or source.answered_unit()
    band = Band(NAME, log.quantity_of(unit))
    order = date_order_of(log.lines_below(sheet, header)) or DateOrder.DAY_FIRST
    has_gps = _is_header(header)

    def parse(line: int, cells: Sequence[Cell]) -> Reading:
        log.check_whole(cells, last=_VALUE if has_gps else _VALUE - 1)
        if any(cell_text(cell).isdigit() for cell in cells[_VALUE + 1 : _VALUE + 2]):
            raise InputError(gettext_noop("Its decimal comma splits the level into two cells."))
        level = log.level_in(cells[_VALUE], unit)
        moment = log.moment_in(cells[0], cells[1], order, source.zone)
        return Reading(line, level, {band: level}, moment)

    return log.read_log(NAME, band.quantity, log.lines_below(sheet, header), parse)


def _has_signature(source: Source) -> bool:
    return NAME in source.text[:200]


def _is_header(line: Line) -> bool:
    return _starts_with(line, _HEADINGS)


def _starts_with(line: Line, headings: list[str]) -> bool:
    _, cells = line
    return [fold(cell_text(cell)) for cell in cells[: len(headings)]] == headings


def _stated_unit(sheet: Sheet) -> str:
    """A spreadsheet drops the block of properties, and the unit with it."""
    for _, cells in sheet.head:
        name, _, value = "".join(map(cell_text, cells)).partition(":")
        if fold(name) == "units":
            return value.strip()
    return ""
