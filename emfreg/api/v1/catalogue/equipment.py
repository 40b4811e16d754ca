from emfreg.api.v1 import derived
from emfreg.api.v1.resource import Resource
from emfreg.faults import models as faults
from emfreg.sources import models as sources

RESOURCES = [
    Resource("sites", sources.Site, "name address institute authority"),
    Resource(
        "sources",
        sources.Source,
        "site code name kind maker type_name serial_number frequency_hz highest_frequency_hz "
        "power_w antenna_motion sector_angle hours_on_air medical_use exemption in_use_since "
        "notes",
        filters="site code kind",
    ),
    Resource(
        "source-states",
        sources.SourceState,
        "source state since power_w note",
        filters="source state",
        dated_by="since",
    ),
    Resource(
        "source-changes",
        sources.SourceChange,
        "source kind happened_at description",
        filters="source kind",
        dated_by="happened_at",
    ),
    Resource(
        "planned-buildings",
        sources.PlannedBuilding,
        "source name kind address distance_m known_since dropped_on",
        filters="source",
    ),
    Resource(
        "places",
        sources.Place,
        "site code name use hours_per_shift public_hours_per_week notes sources",
        filters="site code use sources",
        derived=derived.PLACE_NOW,
    ),
    Resource("floor-plans", sources.FloorPlan, "site name image width height", filters="site"),
    Resource("markers", sources.Marker, "plan source place x y", filters="plan"),
    Resource("warning-signs", sources.WarningSign, "place is_up since note", filters="place"),
    Resource(
        "place-measures",
        sources.Measure,
        "place description kind responsible adopted_on due_on done_on",
        filters="place",
    ),
    Resource(
        "maintenance-tasks",
        sources.MaintenanceTask,
        "source name interval unit first_due_on ended_on",
        filters="source",
    ),
    Resource(
        "maintenance",
        sources.Maintenance,
        "task done_on done_by note",
        filters="task",
        dated_by="done_on",
    ),
    Resource(
        "shielding-checks",
        sources.ShieldingCheck,
        "source passed checked_at done_by note",
        filters="source",
        dated_by="checked_at",
    ),
    Resource(
        "faults",
        faults.Fault,
        "source found_at description raises_exposure",
        filters="source raises_exposure",
        dated_by="found_at",
        derived=derived.FAULT_COURSE,
    ),
    Resource("fault-upgrades", faults.Upgrade, "fault happened_at note", filters="fault"),
    Resource(
        "fault-reports",
        faults.OutsideReport,
        "fault happened_at note channel told_removal_date",
        filters="fault",
    ),
    Resource(
        "fault-measures",
        faults.InterimMeasure,
        "fault happened_at note kind power_w",
        filters="fault",
    ),
    Resource(
        "fault-removal-dates", faults.RemovalDate, "fault happened_at note due_on", filters="fault"
    ),
    Resource("fault-removals", faults.Removal, "fault happened_at note repair", filters="fault"),
]
