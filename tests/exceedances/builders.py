from datetime import date

from emfreg.exceedances import services
from emfreg.exceedances.models import (
    Discussion,
    PublicExceedance,
    PublicMeasure,
)
from emfreg.rules.units import parse_level
from tests.world import at


def public_exceedance(world, place=None, **fields):
    fields = {
        "place": place or world.make_place("Y1", name="Yard of the house next door", use="public"),
        "cause": "repair",
        "description": "The antenna was tilted down during a repair.",
        "start": at("2024-03-05 08:00"),
        "end": at("2024-03-05 10:00"),
        "level": parse_level("70 V/m"),
        "frequency_hz": 27.12e6,
        **fields,
    }
    return services.save_public_exceedance(PublicExceedance(**fields), by=None)


def discuss(exceedance, body, held_on=date(2024, 3, 7)):
    held = Discussion(exceedance=exceedance, body=body, held_on=held_on, outcome="Fence it off.")
    return services.record_discussion(held, by=None)


def take_measure(exceedance, taken_on=date(2024, 3, 8)):
    taken = PublicMeasure(exceedance=exceedance, description="Fenced off.", taken_on=taken_on)
    return services.record_measure(taken, by=None)
