from emfreg.exceedances.services.opening import reconsider
from emfreg.exceedances.services.plans import submit_plan
from emfreg.exceedances.services.public import (
    record_discussion,
    record_measure,
    require_standing_public,
    save_public_exceedance,
    withdraw_public_exceedance,
)
from emfreg.exceedances.services.reports import report_exceedance, require_standing

__all__ = [
    "reconsider",
    "record_discussion",
    "record_measure",
    "report_exceedance",
    "require_standing",
    "require_standing_public",
    "save_public_exceedance",
    "submit_plan",
    "withdraw_public_exceedance",
]
