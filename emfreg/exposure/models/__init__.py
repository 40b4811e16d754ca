from emfreg.exposure.models.stays import LONGEST_STAY, Stay, StayBatch
from emfreg.exposure.models.totals import EXCEEDANCES, AppliedLevels, CycleTotal

__all__ = ["EXCEEDANCES", "LONGEST_STAY", "AppliedLevels", "CycleTotal", "Stay", "StayBatch"]
