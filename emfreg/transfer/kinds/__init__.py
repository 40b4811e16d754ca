"""What each kind of file holds, how it is checked, stored and taken back, and how it exports."""

from emfreg.transfer.kinds.base import Importer, TableImporter, Upload
from emfreg.transfer.kinds.door_log import DoorLogImporter
from emfreg.transfer.kinds.places import PlaceImporter
from emfreg.transfer.kinds.sources import SourceImporter
from emfreg.transfer.kinds.stays import StayImporter
from emfreg.transfer.kinds.workers import WorkerImporter
from emfreg.transfer.models import Import

TABLES: dict[str, type[TableImporter]] = {
    Import.Kind.SOURCES.value: SourceImporter,
    Import.Kind.PLACES.value: PlaceImporter,
    Import.Kind.WORKERS.value: WorkerImporter,
    Import.Kind.STAYS.value: StayImporter,
}
IMPORTERS: dict[str, type[Importer]] = {**TABLES, Import.Kind.DOOR_LOG.value: DoorLogImporter}

__all__ = ["IMPORTERS", "TABLES", "Importer", "Upload"]
