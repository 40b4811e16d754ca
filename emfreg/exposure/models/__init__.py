from emfreg.exposure.models.stays import LONGEST_STAY, Stay, StayBatch
from emfreg.exposure.models.totals import AppliedLevels, CycleTotal

__all__ = ["LONGEST_STAY", "AppliedLevels", "CycleTotal", "Stay", "StayBatch"]
