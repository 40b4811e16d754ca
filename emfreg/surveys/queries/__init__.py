from emfreg.surveys.queries.duties import (
    OwedTest,
    failed_tests,
    held_without_protocol,
    latest_protocols,
    latest_results,
    owed_periods,
    owed_tests,
    scheduled_tests,
)
from emfreg.surveys.queries.notices import Telling, notice_lapses, tellings
from emfreg.surveys.queries.readings import (
    listed_protocols,
    readings_by_place,
    readings_of,
    standing_protocols,
)

__all__ = [
    "OwedTest",
    "Telling",
    "failed_tests",
    "held_without_protocol",
    "latest_protocols",
    "latest_results",
    "listed_protocols",
    "notice_lapses",
    "owed_periods",
    "owed_tests",
    "readings_by_place",
    "readings_of",
    "scheduled_tests",
    "standing_protocols",
    "tellings",
]
