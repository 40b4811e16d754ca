"""Door and attendance logs: reading their events, and pairing events into stays."""

from emfreg.readers.doors.events import Direction, Event
from emfreg.readers.doors.logs import COLUMNS, DoorLog, read_door_log
from emfreg.readers.doors.pairing import Pair, Pairing, Reason, Unpaired, pair_events

__all__ = [
    "COLUMNS",
    "Direction",
    "DoorLog",
    "Event",
    "Pair",
    "Pairing",
    "Reason",
    "Unpaired",
    "pair_events",
    "read_door_log",
]
