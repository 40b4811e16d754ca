"""The known meter formats, and the way in to all of them."""

from datetime import tzinfo
from typing import Protocol

from emfreg.readers.errors import Answers
from emfreg.readers.meters.formats import expom_rf, expom_rf4, monitem, narda_amb8059
from emfreg.readers.meters.guess import best_guess, complete_guess
from emfreg.readers.meters.mapped import read_mapped
from emfreg.readers.meters.mapping import MeterMapping
from emfreg.readers.meters.series import Series
from emfreg.readers.meters.source import Source
from emfreg.rules.clock import LOCAL_ZONE


class Format(Protocol):
    NAME: str

    def recognises(self, source: Source) -> bool: ...

    def read(self, source: Source) -> Series: ...


# The first two are not valid CSV, so they must be tried before any that parses the file as such.
FORMATS: tuple[Format, ...] = (narda_amb8059, expom_rf, expom_rf4, monitem)


def read_meter_file(
    data: bytes | str,
    *,
    mapping: MeterMapping | None = None,
    zone: tzinfo = LOCAL_ZONE,
    answers: Answers | None = None,
) -> Series:
    """Read a known format, or else a table by the mapping given or guessed."""
    source = Source(data, zone, answers or {})
    if known := _format_of(source):
        return known.read(source)
    return read_mapped(source, mapping or complete_guess(source))


def recognise(data: bytes | str) -> str | None:
    """The name of the meter that wrote the file, if it is a known one."""
    known = _format_of(Source(data, LOCAL_ZONE, {}))
    return known.NAME if known else None


def guess_mapping(data: bytes | str) -> tuple[list[str], MeterMapping]:
    """A table's headings and what they suggest, to fill a form in which the user corrects it."""
    return best_guess(Source(data, LOCAL_ZONE, {}))


def _format_of(source: Source) -> Format | None:
    return next((known for known in FORMATS if known.recognises(source)), None)
