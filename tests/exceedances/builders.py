"""At 140 V/m an hour is 2.8 shifts' dose, so 2.5 hours are 140 % of a week and need two shifts."""

from datetime import date

from emfreg.approvals import services as approvals
from emfreg.approvals.queries import latest_submission
from emfreg.exceedances import queries, services
from emfreg.exceedances.models import (
    Discussion,
    Exceedance,
    FreeShift,
    Plan,
    PublicExceedance,
    PublicMeasure,
    Report,
)
from emfreg.rules.units import parse_level
from tests.approvals.builders import paper
from tests.exposure.builders import measured, record_stay
from tests.world import at


def expose(world, start, hours, level="140 V/m", worker=None, place=None, **fields):
    worker, place = worker or world.worker, place or world.place
    return record_stay(worker, place, start, hours, own_levels=measured(level), **fields)


def accident(world, start="2024-03-05 08:00", hours=2.5, **fields):
    """Returns the exceedance that it opens."""
    fields = {"exceptional_reason": "accident", "note": "The shielding cover fell off.", **fields}
    return Exceedance.objects.get(stay=expose(world, start, hours, **fields))


def report(exceedance, bodies=None, **fields):
    fields = {"cause": "The cover fell off.", "measures": "An interlock was fitted.", **fields}
    return services.report_exceedance(Report(exceedance=exceedance, **fields), bodies, by=None)


def plan(exceedance, days=("2024-03-11", "2024-03-12"), nights=(), ends_on="2024-03-17"):
    shifts = [FreeShift.on(date.fromisoformat(day)) for day in days]
    shifts += [FreeShift.on(date.fromisoformat(day), is_night=True) for day in nights]
    new = Plan(exceedance=exceedance, ends_on=date.fromisoformat(ends_on))
    return services.submit_plan(new, shifts, by=None)


def agree(plan, refuse=False, on=date(2024, 3, 8)):
    decision = paper(on, outcome="rejected" if refuse else "approved")
    approvals.record_paper(latest_submission(plan), decision, by=None)


def shortfalls(exceedance, moment=None):
    (course,) = queries.courses(Exceedance.objects.filter(pk=exceedance.pk), moment and at(moment))
    return [each.value for each in course.shortfalls]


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
