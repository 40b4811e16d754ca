from emfreg.exposure.models.stays import LONGEST_STAY, Stay, StayBatch
from emfreg.exposure.models.totals import EXCEEDANCES, AppliedLevels, CycleTotal, Recount

__all__ = [
    "EXCEEDANCES",
    "LONGEST_STAY",
    "AppliedLevels",
    "CycleTotal",
    "Recount",
    "Stay",
    "StayBatch",
]
