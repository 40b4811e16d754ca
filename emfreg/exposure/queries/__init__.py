from emfreg.exposure.engine.visits import ALL_TIME, Visit, Window
from emfreg.exposure.queries.places import LevelLog, PlaceLevels, place_levels
from emfreg.exposure.queries.stays import (
    Review,
    keep_until,
    reviews,
    stay_doses,
    stays_between,
    stays_for_narrowing,
    versions_of,
)
from emfreg.exposure.queries.totals import (
    awaiting_recount,
    cycle_totals,
    cycles_lacking_conditions,
    planned_totals,
    totals_in,
    unassessed_cycles,
)

__all__ = [
    "ALL_TIME",
    "LevelLog",
    "PlaceLevels",
    "Review",
    "Visit",
    "Window",
    "awaiting_recount",
    "cycle_totals",
    "cycles_lacking_conditions",
    "keep_until",
    "place_levels",
    "planned_totals",
    "reviews",
    "stay_doses",
    "stays_between",
    "stays_for_narrowing",
    "totals_in",
    "unassessed_cycles",
    "versions_of",
]
