from emfreg.sources.models.buildings import PlannedBuilding
from emfreg.sources.models.places import Place
from emfreg.sources.models.plans import FloorPlan, Marker
from emfreg.sources.models.protection import Measure, WarningSign
from emfreg.sources.models.sites import Site
from emfreg.sources.models.sources import Source, SourceChange, SourceState
from emfreg.sources.models.upkeep import Maintenance, MaintenanceTask, ShieldingCheck

__all__ = [
    "FloorPlan",
    "Maintenance",
    "MaintenanceTask",
    "Marker",
    "Measure",
    "Place",
    "PlannedBuilding",
    "ShieldingCheck",
    "Site",
    "Source",
    "SourceChange",
    "SourceState",
    "WarningSign",
]
