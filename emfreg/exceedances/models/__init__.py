from emfreg.exceedances.models.plans import FreeShift, Plan
from emfreg.exceedances.models.public import Discussion, PublicExceedance, PublicMeasure
from emfreg.exceedances.models.workers import (
    Assessment,
    Closure,
    Exceedance,
    Reconsideration,
    Report,
    SiteConcerned,
)

__all__ = [
    "Assessment",
    "Closure",
    "Discussion",
    "Exceedance",
    "FreeShift",
    "Plan",
    "PublicExceedance",
    "PublicMeasure",
    "Reconsideration",
    "Report",
    "SiteConcerned",
]
