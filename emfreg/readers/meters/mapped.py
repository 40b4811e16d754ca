"""Any table of readings, through a mapping. People write these, so a bad cell stops the reading."""

import re
from collections.abc import Iterable
from datetime import datetime
from typing import NamedTuple

from emfreg.readers.meters.mapping import MeterMapping
from emfreg.readers.meters.series import Band, Reading, Series, total_of, total_quantity
from emfreg.readers.meters.source import Source
from emfreg.readers.tables import Column, Row, open_table
from emfreg.readers.tables.words import fold
from emfreg.rules.errors import Message, gettext_noop
from emfreg.rules.units import Level, Quantity, format_frequency

NAME = "table"
# Also a unit that is not known, which must be refused and not replaced with the user's answer.
_LIKE_A_UNIT = re.compile(r"/ ?c?m|m\^?[-−–⁻]|dB|%|(?<![a-z])[muµμn]T\b", re.IGNORECASE)
_COORDINATES = {"latitude", "longitude", "lat", "lon", "altitude"}

_SUMMARY_WORDS = {"total", "sum", "average", "mean", "spolu", "celkom", "sucet", "priemer"}
_SUMMARY_ROW = Message(gettext_noop("This row sums up the others and is no reading. Delete it."))


class _Entry(NamedTuple):
    line: int
    place: str
    moment: datetime | None
    values: dict[Band, float]


def read_mapped(source: Source, mapping: MeterMapping) -> Series:
    bands = {f"band:{heading}": heading for heading in mapping.bands}
    headings = mapping.headings | bands
    table = open_table(
        source.sheets,
        [Column(key, numeric=key in {"frequency", "level", *bands}) for key in headings],
        mapping=headings,
        zone=source.zone,
        answers=source.answers,
    )

    def parse(row: Row) -> _Entry:
        if _is_summary(row):
            raise row.error("", _SUMMARY_ROW)
        values = _band_values(row, mapping, source) if bands else _row_value(row, source)
        place = row.text("place") if mapping.place else ""
        return _Entry(row.line, place, row.moment("time") if mapping.time else None, values)

    entries = table.read_all(parse)
    warnings = [*table.warnings(expected=_COORDINATES), *_empty_cells(entries, len(bands))]
    if not bands:
        entries = _join_frequencies(entries)
    found = {band for entry in entries for band in entry.values}
    quantity = total_quantity(found)
    if quantity != Quantity.H and any(band.quantity == Quantity.H for band in found):
        warnings.append(Message(gettext_noop("The total leaves out the magnetic field.")))
    readings = [
        Reading(line, total_of(values, quantity), values, moment, place)
        for line, place, moment, values in entries
    ]
    return Series(NAME, quantity, readings, warnings)


def _is_summary(row: Row) -> bool:
    label = next(cell for cell in row.cells if cell != "")
    return isinstance(label, str) and fold(label) in _SUMMARY_WORDS


def _band_values(row: Row, mapping: MeterMapping, source: Source) -> dict[Band, float]:
    values = {}
    for heading, edges in mapping.bands.items():
        if row.has(key := f"band:{heading}"):
            level = _level(row, key, source)
            values[Band(heading, level.quantity, edges)] = level.value
    if not values:
        raise row.error("", Message(gettext_noop("The row has no level in any band.")))
    return values


def _row_value(row: Row, source: Source) -> dict[Band, float]:
    level = _level(row, "level", source)
    if not row.has("frequency"):
        return {Band(level.quantity.value, level.quantity): level.value}
    hz = row.frequency("frequency")
    return {Band(format_frequency(hz), level.quantity, (hz, hz)): level.value}


def _level(row: Row, key: str, source: Source) -> Level:
    """The unit is the cell's own, the unit column's, the heading's or the user's, in that order."""
    if row.has("unit"):
        return row.level(key, row.text("unit"))
    if _LIKE_A_UNIT.search(row.text(key)) or _LIKE_A_UNIT.search(row.unit(key)):
        return row.level(key)
    return row.level(key, source.answered_unit())


def _join_frequencies(entries: Iterable[_Entry]) -> list[_Entry]:
    """Rows for different frequencies at one place and time are parts of one field."""
    joined: list[_Entry] = []
    latest: dict[tuple[str, datetime | None], _Entry] = {}
    for entry in entries:
        earlier = latest.get((entry.place, entry.moment))
        if earlier and earlier.values.keys().isdisjoint(entry.values):
            earlier.values.update(entry.values)
        else:
            latest[entry.place, entry.moment] = entry
            joined.append(entry)
    return joined


def _empty_cells(entries: Iterable[_Entry], band_count: int) -> list[Message]:
    lines = [entry.line for entry in entries if len(entry.values) < band_count]
    template = gettext_noop(
        "Rows whose total lacks a band with no value: %(count)s, the first is row %(line)s."
    )
    return [Message(template, {"count": len(lines), "line": lines[0]})] if lines else []
