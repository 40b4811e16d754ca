from emfreg.workers.queries.conditions import Condition, EntryConditions, entry_conditions
from emfreg.workers.queries.people import at_work, calendars, risk_assessments

__all__ = [
    "Condition",
    "EntryConditions",
    "at_work",
    "calendars",
    "entry_conditions",
    "risk_assessments",
]
