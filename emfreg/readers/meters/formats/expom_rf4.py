"""ExpoM-RF4: a block of properties, three header rows, readings in V/m, and a footer."""

import re
from collections.abc import Sequence

from emfreg.readers.meters import log
from emfreg.readers.meters.series import Band, Reading, Series
from emfreg.readers.meters.source import Source
from emfreg.readers.sheets import Cell, Line, cell_text
from emfreg.readers.tables.dates import DateOrder
from emfreg.rules.errors import InputError
from emfreg.rules.units import Quantity, parse_frequency

NAME = "ExpoM-RF4"
_UNIT = "V/m"
_TOTAL = "Total (RMS)"
_BAND_HEADING = re.compile(r"([0-9.]+ MHz) \(RMS\)")
_SENSITIVITY = re.compile(r"Up to ([0-9]+) V/m")


def recognises(source: Source) -> bool:
    return log.find_line(source.sheets, _is_header) is not None


def read(source: Source) -> Series:
    sheet, header = log.required_line(source.sheets, _is_header)
    properties = {cell_text(cells[0]): cells for _, cells in sheet.head}
    bands = _bands(header[1], properties.get("Band Width", ()))
    total = header[1].index(_TOTAL)

    def parse(line: int, cells: Sequence[Cell]) -> Reading:
        log.check_whole(cells, last=max(total, *bands))
        return Reading(
            line,
            total=log.level_in(cells[total], _UNIT),
            values={band: log.level_in(cells[at], _UNIT) for at, band in bands.items()},
            moment=log.moment_in(cells[0], cells[0], DateOrder.MONTH_FIRST, source.zone),
        )

    records = (line for line in log.lines_below(sheet, header) if _is_record(line))
    series = log.read_log(NAME, Quantity.E, records, parse)
    overloads = _overloaded_lines(series, properties.get("Sensitivity:", ()))
    has_footer = any(cell_text(cells[0]).startswith("===") for _, cells in sheet.lines())
    return series.warned(
        *log.overload_warnings(overloads), *([] if has_footer else [log.CUT_SHORT])
    )


def _is_header(line: Line) -> bool:
    _, cells = line
    return cells[0] == "Date&Time" and _TOTAL in cells


def _is_record(line: Line) -> bool:
    _, cells = line
    return not cell_text(cells[0]).startswith(("Band Width", "===", NAME))


def _bands(headings: Sequence[Cell], widths: Sequence[Cell]) -> dict[int, Band]:
    centres = {
        position: centre[1]
        for position, heading in enumerate(headings)
        if (centre := _BAND_HEADING.fullmatch(cell_text(heading)))
    }
    if not centres or max(centres) >= len(widths):
        raise InputError(log.BROKEN_HEADER)
    return {at: _band(centre, cell_text(widths[at])) for at, centre in centres.items()}


def _band(centre: str, width: str) -> Band:
    centre_hz, width_hz = parse_frequency(centre, decimal="."), parse_frequency(width, decimal=".")
    return Band(centre, Quantity.E, (centre_hz - width_hz / 2, centre_hz + width_hz / 2))


def _overloaded_lines(series: Series, sensitivity: Sequence[Cell]) -> list[int]:
    """This model has no overload flag, so a band at the top of the range stands for one."""
    top = _SENSITIVITY.search(" ".join(map(cell_text, sensitivity)))
    if top is None:
        return []
    return [each.line for each in series.readings if max(each.values.values()) >= float(top[1])]
