"""Field meters' files, recognised by content, and any other table of readings."""

from emfreg.readers.meters.mapping import MeterMapping
from emfreg.readers.meters.registry import guess_mapping, read_meter_file, recognise
from emfreg.readers.meters.series import Band, Reading, Series, Statistic, Summary
from emfreg.readers.meters.source import UNIT

__all__ = [
    "UNIT",
    "Band",
    "MeterMapping",
    "Reading",
    "Series",
    "Statistic",
    "Summary",
    "guess_mapping",
    "read_meter_file",
    "recognise",
]
