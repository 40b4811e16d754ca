from emfreg.exceedances.services.opening import reconsider
from emfreg.exceedances.services.plans import submit_plan
from emfreg.exceedances.services.public import (
    record_discussion,
    record_measure,
    save_public_exceedance,
    withdraw_public_exceedance,
)
from emfreg.exceedances.services.reports import report_exceedance

__all__ = [
    "reconsider",
    "record_discussion",
    "record_measure",
    "report_exceedance",
    "save_public_exceedance",
    "submit_plan",
    "withdraw_public_exceedance",
]
