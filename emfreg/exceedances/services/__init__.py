from emfreg.exceedances.services.public import (
    record_discussion,
    record_measure,
    save_public_exceedance,
    withdraw_public_exceedance,
)

__all__ = [
    "record_discussion",
    "record_measure",
    "save_public_exceedance",
    "withdraw_public_exceedance",
]
