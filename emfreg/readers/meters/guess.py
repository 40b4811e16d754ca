"""A mapping for an unknown table of readings, as far as its headings allow."""

from emfreg.readers.errors import MappingError
from emfreg.readers.meters.bands import edges_named_by
from emfreg.readers.meters.mapping import MeterMapping
from emfreg.readers.meters.source import Source
from emfreg.readers.sheets import Line
from emfreg.readers.tables import Column
from emfreg.readers.tables.columns import match_header
from emfreg.rules.errors import Message, gettext_noop

_COLUMNS = (
    Column("place", ("Miesto", "Miesto merania", "Bod", "Point", "Point ID", "Location")),
    Column("time", ("Čas", "Dátum a čas", "Date and time", "Date time", "Timestamp")),
    Column("date", ("Dátum",)),
    Column("frequency", ("Frekvencia", "Kmitočet", "Freq", "f")),
    Column("level", ("Úroveň", "Hodnota", "Intenzita", "Intenzita poľa", "Value", "E", "S", "H")),
    Column("unit", ("Jednotka", "Units")),
)
_UNRECOGNISED = Message(
    gettext_noop(
        "This is not the file of a known meter, and it has no column named for a level "
        "(level, Úroveň) or for a band (900 MHz)."
    )
)


def best_guess(source: Source) -> tuple[list[str], MeterMapping]:
    """The headings of the likeliest header row, and what they suggest."""
    guesses = (_guess(line) for sheet in source.sheets for line in sheet.head)
    return max(guesses, key=lambda guess: _likeness(*guess))


def complete_guess(source: Source) -> MeterMapping:
    headings, mapping = best_guess(source)
    if not (mapping.level or mapping.bands):
        raise MappingError(_UNRECOGNISED, headings, mapping.headings)
    return mapping


def _guess(line: Line) -> tuple[list[str], MeterMapping]:
    header = match_header(*line, _COLUMNS, {})
    found = header.mapping
    if "time" not in found:
        found.pop("date", None)
    bands = {heading: edges for heading in header.headings if (edges := edges_named_by(heading))}
    # A lone frequency without a named column beside it is a title, or a row of data.
    if "level" in found or (len(bands) < 2 and not found):
        bands = {}
    return list(header.headings), MeterMapping(**found, bands=bands)


def _likeness(headings: list[str], mapping: MeterMapping) -> tuple[int, int]:
    known = len(mapping.headings) + len(mapping.bands)
    return known, 0 if known else sum(heading[0].isalpha() for heading in headings)
