from emfreg.transfer.models.doors import Dismissal, DoorEvent
from emfreg.transfer.models.imports import Import, ImportedRecord, Job, Original, RejectedRow

__all__ = ["Dismissal", "DoorEvent", "Import", "ImportedRecord", "Job", "Original", "RejectedRow"]
