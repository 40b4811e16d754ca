from emfreg.surveys.models.instruments import Calibration, Instrument
from emfreg.surveys.models.parses import Parse
from emfreg.surveys.models.protocols import Protocol
from emfreg.surveys.models.readings import MeterFile, Reading
from emfreg.surveys.models.results import PlaceResult
from emfreg.surveys.models.surveys import Reason, Survey

__all__ = [
    "Calibration",
    "Instrument",
    "MeterFile",
    "Parse",
    "PlaceResult",
    "Protocol",
    "Reading",
    "Reason",
    "Survey",
]
