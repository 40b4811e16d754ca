"""§ 5(3)(c): faults that raise exposure."""

from collections.abc import Iterator
from datetime import date, datetime, timedelta

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.compliance import duties
from emfreg.compliance.findings import onsets
from emfreg.compliance.findings.finding import Finding, Kind, Urgency
from emfreg.compliance.findings.registry import check
from emfreg.compliance.situation import LAPSE_OPEN_FOR, Situation
from emfreg.core import text
from emfreg.faults.course import Course, Shortfall

KINDS = {
    Shortfall.NOT_REPORTED: Kind(
        "fault_not_reported",
        duties.FAULTS,
        Urgency.AT_ONCE,
        _("The state authority has not been told of the fault."),
    ),
    Shortfall.NO_INTERIM_MEASURE: Kind(
        "no_interim_measure",
        duties.FAULTS,
        Urgency.AT_ONCE,
        _("The faulty source runs with no interim measure."),
    ),
    Shortfall.DATE_PASSED: Kind(
        "removal_date_passed",
        duties.FAULTS,
        Urgency.URGENT,
        _("The date for removing the fault has passed."),
    ),
    Shortfall.DATE_NOT_TOLD: Kind(
        "removal_date_not_told",
        duties.FAULTS,
        Urgency.URGENT,
        _("The state authority has not been told the removal date."),
    ),
    Shortfall.REPORTED_LATE: Kind(
        "fault_reported_late", duties.FAULTS, Urgency.NOTED, _("The fault was reported late.")
    ),
}


@check(onsets.fault_deadlines)
def fault_shortfalls(situation: Situation) -> Iterator[Finding]:
    for course in situation.register.faults_since(situation.horizon).courses(situation.at):
        began_before = situation.is_before_records(course.fault, course.known_at)
        for shortfall in course.shortfalls:
            ended = _ended(course, shortfall)
            yield KINDS[shortfall].found(
                situation,
                course.fault,
                _since(course, shortfall),
                detail=_detail(course, shortfall),
                ended=ended,
                # A fault that still lasts needs attention, however long ago it was found.
                is_historical=began_before and (ended is not None or not course.is_open),
            )


def _since(course: Course, shortfall: Shortfall) -> date | datetime:
    if shortfall == Shortfall.DATE_PASSED and course.removal_date:
        return course.removal_date.due_on + timedelta(days=1)
    return course.known_at


def _ended(course: Course, shortfall: Shortfall) -> datetime | None:
    """The authority can still be told of a fault that is over, but only for a time."""
    if shortfall == Shortfall.REPORTED_LATE:
        return course.reported_at
    over_at = course.removal.happened_at if course.removal else None
    if course.source_is_gone and course.source_state:
        return over_at or course.source_state.since
    return over_at if over_at and over_at + LAPSE_OPEN_FOR < course.at else None


def _detail(course: Course, shortfall: Shortfall) -> str:
    if shortfall not in (Shortfall.NOT_REPORTED, Shortfall.REPORTED_LATE):
        return ""
    return gettext("Time elapsed: %(time)s.") % {"time": text.hours(course.hours_to_report)}
