from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise
from operator import attrgetter
from typing import NoReturn

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import translation
from django.utils.translation import gettext

from emfreg.accounts.models import User
from emfreg.approvals import services as approvals
from emfreg.approvals.models import Submission
from emfreg.core import text
from emfreg.core.validators import refuse_earlier
from emfreg.exceedances.course import Course
from emfreg.exceedances.models import FreeShift, Plan
from emfreg.exceedances.queries import plans
from emfreg.exceedances.services.reports import standing_course
from emfreg.ledger import services as ledger


@transaction.atomic
def submit_plan(
    plan: Plan,
    shifts: Iterable[FreeShift],
    paper: approvals.Paper | None = None,
    *,
    by: User | None,
) -> Plan:
    """Put shifts without exposure, and the period to average over, to the authority (§ 4(3)).

    With `paper`, the authority has agreed already.
    """
    course = standing_course(plan.exceedance)
    ordered = sorted(shifts, key=attrgetter("start"))
    _check_shifts(course, ordered)
    _settle_period(plan, ordered)
    if paper:
        refuse_earlier("agreed_on", paper.decided_on, plan.exceedance.first_day)
        if len(course.deciding_sites) > 1:
            several = gettext("Several authorities must agree. Submit the plan, then record each.")
            raise ValidationError({"agreed_on": several})
    for submission in course.proposed.submissions if course.proposed else ():
        if submission.decision is None:
            approvals.withdraw(submission, gettext("Another plan takes its place."), by=by)
    ledger.add(plan, by=by)
    for shift in ordered:
        shift.plan = plan
        ledger.add(shift, by=by)
    for site in course.deciding_sites:
        with translation.override(site.authority.language):
            title = f"{plan.exceedance.worker}, {plan.days}"
            summary = _summary(course, plan, ordered)
        approvals.submit(
            Submission.Kind.PLAN, plan, site, title=title, summary=summary, paper=paper, by=by
        )
    return plan


def _summary(course: Course, plan: Plan, shifts: Sequence[FreeShift]) -> str:
    period = plans.period_until(plan.exceedance, plan.ends_on)
    lines = {
        gettext("Share of the limit"): text.share(course.share),
        gettext("Shifts without exposure needed"): course.shifts_needed,
        gettext("Plan of shifts without exposure"): ", ".join(map(str, shifts)),
        gettext("Period to average over"): plan.days,
        gettext("Average over the period"): text.share(period.share),
        gettext("Note"): plan.note,
    }
    return "\n".join(f"{label}: {value}" for label, value in lines.items() if value)


def _check_shifts(course: Course, shifts: Sequence[FreeShift]) -> None:
    exceedance, needed = course.exceedance, course.shifts_needed
    if not needed:
        raise ValidationError(gettext("The dose is within the limit, so no plan is needed."))
    if len(shifts) < needed:
        too_few = gettext("Too few shifts without exposure. Needed: %(needed)d.")
        raise ValidationError({"days": too_few % {"needed": needed}})
    if shifts[0].day <= exceedance.last_day:
        _refuse(shifts[0], gettext("Choose a day after the exceeded cycle."))
    for earlier, later in pairwise(shifts):
        if later.overlaps(earlier.start, earlier.end):
            _refuse(later, gettext("It overlaps another shift of this plan."))
    calendar, taken = plans.calendar_of(exceedance), plans.taken_by_others(exceedance)
    in_cycle = Counter(calendar.cycle_on(shift.day) for shift in shifts)
    for shift in shifts:
        if any(shift.overlaps(other.start, other.end) for other in taken):
            _refuse(shift, gettext("It already makes good another exceedance."))
        if in_cycle[cycle := calendar.cycle_on(shift.day)] > cycle.shifts:
            _refuse(shift, gettext("Its work cycle does not have that many shifts."))


def _refuse(shift: FreeShift, cause: str) -> NoReturn:
    raise ValidationError(
        {"nights" if shift.is_night else "days": f"{text.day(shift.day)}: {cause}"}
    )


def _settle_period(plan: Plan, shifts: Sequence[FreeShift]) -> None:
    """Doses are summed by cycle, so the period is extended to the end of one."""
    exceedance = plan.exceedance
    if plan.ends_on > exceedance.first_day + plans.LONGEST_PERIOD:
        raise ValidationError({"ends_on": gettext("Check the year.")})
    plan.ends_on = plans.calendar_of(exceedance).cycle_on(plan.ends_on).last_day
    refuse_earlier("ends_on", plan.ends_on, shifts[-1].day)
