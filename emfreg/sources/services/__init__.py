from emfreg.sources.services.duties import (
    record_maintenance,
    record_shielding_check,
    record_sign,
    remove_measure,
    save_building,
    save_measure,
    save_task,
)
from emfreg.sources.services.plans import put_marker, remove_marker, remove_plan, save_plan
from emfreg.sources.services.register import (
    announce_levels,
    announce_source,
    change_state,
    record_change,
    save_place,
    save_site,
    save_source,
    set_state,
)

__all__ = [
    "announce_levels",
    "announce_source",
    "change_state",
    "put_marker",
    "record_change",
    "record_maintenance",
    "record_shielding_check",
    "record_sign",
    "remove_marker",
    "remove_measure",
    "remove_plan",
    "save_building",
    "save_measure",
    "save_place",
    "save_plan",
    "save_site",
    "save_source",
    "save_task",
    "set_state",
]
