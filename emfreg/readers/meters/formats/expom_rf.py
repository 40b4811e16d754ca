"""ExpoM-RF with 16 fixed bands. Its export wraps each whole line in quotation marks."""

from collections.abc import Sequence

from emfreg.readers.meters import log
from emfreg.readers.meters.series import Band, Reading, Series
from emfreg.readers.meters.source import Source
from emfreg.readers.sheets import Cell, Line, Sheet, read_sheets
from emfreg.readers.tables.dates import DateOrder
from emfreg.rules.units import MHZ, Quantity

NAME = "ExpoM-RF"
_UNIT = "V/m"
_EDGES_MHZ = (
    (87.5, 108), (470, 790), (791, 821), (832, 862), (880, 915), (925, 960),
    (1710, 1785), (1805, 1880), (1880, 1900), (1920, 1980), (2110, 2170), (2400, 2485),
    (2500, 2570), (2620, 2690), (3400, 3600), (5150, 5875),
)  # fmt: skip
_FIRST_BAND = 2
_TOTAL = _FIRST_BAND + len(_EDGES_MHZ)
_OVERLOAD = _TOTAL + 1
_NOT_OVERLOADED = ("", "0", 0, "no")


def recognises(source: Source) -> bool:
    if source.text:
        return "Sequence number" in source.text[:2000] and "FM Radio" in source.text[:2000]
    return log.find_line(source.sheets, _is_header) is not None


def read(source: Source) -> Series:
    sheet, header = log.required_line(_unwrapped_sheets(source), _is_header)
    bands = {
        position: Band(str(header[1][position]), Quantity.E, (low * MHZ, high * MHZ))
        for position, (low, high) in enumerate(_EDGES_MHZ, start=_FIRST_BAND)
    }
    overloads = []

    def parse(line: int, cells: Sequence[Cell]) -> Reading:
        log.check_whole(cells, last=_TOTAL)
        if cells[_OVERLOAD] not in _NOT_OVERLOADED:
            overloads.append(line)
        return Reading(
            line,
            total=log.level_in(cells[_TOTAL], _UNIT),
            values={band: log.level_in(cells[at], _UNIT) for at, band in bands.items()},
            moment=log.moment_in(cells[0], cells[0], DateOrder.MONTH_FIRST, source.zone),
        )

    series = log.read_log(NAME, Quantity.E, log.lines_below(sheet, header), parse)
    is_cut = source.text.count('"') % 2
    return series.warned(*log.overload_warnings(overloads), *([log.CUT_SHORT] if is_cut else []))


def _unwrapped_sheets(source: Source) -> list[Sheet]:
    is_wrapped = '"Date and Time\t' in source.text
    return read_sheets(source.text.replace('"', "")) if is_wrapped else source.sheets


def _is_header(line: Line) -> bool:
    _, cells = line
    return cells[0] == "Date and Time" and list(cells[_TOTAL:][:2]) == ["Total", "Overload"]
