"""The register as it stood in a period, as lines of a report."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from typing import Any

from django.utils.translation import gettext

from emfreg.approvals import queries as approvals
from emfreg.compliance.situation import Situation
from emfreg.core.display import Status
from emfreg.core.models import Tracked
from emfreg.exceedances import queries as exceedances
from emfreg.exceedances.course import PublicCourse
from emfreg.exceedances.models import Exceedance, PublicExceedance
from emfreg.exposure.labels import VERDICTS, share
from emfreg.faults.course import Course as FaultCourse
from emfreg.oversight.models import Thread
from emfreg.rules.clock import local_date, start_of_day
from emfreg.rules.decree.totals import Verdict
from emfreg.surveys import labels
from emfreg.surveys import queries as surveys
from emfreg.surveys.figures import planned_use
from emfreg.surveys.models import Protocol, Survey
from emfreg.workers.models import Worker

Line = dict[str, Any]


def subject(record: Tracked) -> str:
    """A report outlives the disposal of a worker's record, so it gives numbers and never names."""
    match record:
        case Worker():
            return gettext("Worker no. %(number)s") % {"number": record.personal_number}
        case Exceedance():
            return f"{subject(record.worker)}, {record.days}"
        case Thread() if record.worker_id:
            return record.get_kind_display()
    return str(record)


def source_lines(end: Situation, first: date) -> Iterator[Line]:
    """Those that were decommissioned during the period are included."""
    ids = [source.pk for source in end.register.sources]
    rules = approvals.rules_history(end.register.operators)
    opinions, protocols = approvals.opinions(ids, end.day), end.register.protocols.latest(end.at)
    for source in end.register.sources:
        state = end.states[source.pk]
        if source.pk in end.sources or (state and state.since >= start_of_day(first)):
            yield {
                "source": source,
                "status": state.status
                if state
                else Status(gettext("Not yet in operation"), "idle"),
                "protocol": protocols.get(source.pk),
                "rules": rules.in_force(source.pk, end.day),
                "has_opinion": source.pk in opinions,
            }


def place_lines(end: Situation) -> Iterator[Line]:
    signs, regimes = end.register.signs.up(end.day), end.register.regimes.on(end.day)
    for pk, levels in end.levels.items():
        if levels.protocols or levels.place.entered_at <= end.at:
            yield {
                "place": levels.place,
                "use": planned_use(levels.result),
                "result": levels.result,
                "class_status": levels.class_status,
                "share": share(levels.result.share, unassessed=levels.result.is_incomplete),
                "eu_share": share(levels.result.eu_share, unassessed=levels.result.is_incomplete),
                "permitted_time": labels.permitted_time(levels.permitted_hours),
                "has_sign": pk in signs,
                "has_regime": pk in regimes,
            }


def test_lines(end: Situation, first: date) -> Iterator[Line]:
    span = start_of_day(first), end.at
    held = Survey.objects.filter(cancelled_at=None, starts_at__range=span).reverse()
    tellings = defaultdict(list)
    for telling in surveys.tellings(held.prefetch_related("sources"), end.at):
        tellings[telling.survey].append(telling)
    return ({"survey": survey, "tellings": told} for survey, told in tellings.items())


def protocols(end: Situation, first: date) -> list[Protocol]:
    standing = surveys.standing_protocols().filter(measured_at__range=(start_of_day(first), end.at))
    return list(surveys.listed_protocols().filter(pk__in=standing).reverse())


def fault_courses(end: Situation, first: date) -> list[FaultCourse]:
    """Found in the period, or still open when it began."""
    courses = reversed(end.register.faults_since(first).courses(end.at))
    return [
        each
        for each in courses
        if each.is_open or each.removal or local_date(each.fault.found_at) >= first
    ]


def exceedance_lines(end: Situation, first: date) -> Iterator[Line]:
    """Those that a correction withdrew are left out."""
    of_period = exceedances.standing().filter(last_day__gte=first, first_day__lte=end.day)
    for course in exceedances.courses(of_period.reverse(), end.at):
        yield {
            "number": course.exceedance.worker.personal_number,
            "cycle": course.exceedance.days,
            "share": course.share,
            "verdict": VERDICTS[Verdict(course.assessment.verdict)],
            "status": course.status,
        }


def public_courses(end: Situation, first: date) -> list[PublicCourse]:
    lasting = PublicExceedance.objects.filter(withdrawal_reason="").exclude(
        end__lt=start_of_day(first)
    )
    return exceedances.public_courses(lasting.reverse(), end.at)
