from emfreg.transfer.services.doors import dismiss_event, record_door_event, settle_event
from emfreg.transfer.services.imports import (
    adjust,
    confirm,
    discard,
    erase_file,
    request_cancellation,
    resume,
    start_import,
)
from emfreg.transfer.services.runs import advance

__all__ = [
    "adjust",
    "advance",
    "confirm",
    "discard",
    "dismiss_event",
    "erase_file",
    "record_door_event",
    "request_cancellation",
    "resume",
    "settle_event",
    "start_import",
]
