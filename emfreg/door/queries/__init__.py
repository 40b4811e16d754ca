from emfreg.door.queries.admissions import admission_of, admissions, balances, inside_now
from emfreg.door.queries.check_ins import forgotten_check_outs, open_check_ins, places_of

__all__ = [
    "admission_of",
    "admissions",
    "balances",
    "forgotten_check_outs",
    "inside_now",
    "open_check_ins",
    "places_of",
]
