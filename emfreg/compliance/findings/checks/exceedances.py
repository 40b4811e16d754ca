"""§ 4(1) to (4): exceedances."""

from collections.abc import Iterator
from typing import Any

from django.db.models import Count, Exists, F, Min, OuterRef, Q, QuerySet
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.compliance import duties
from emfreg.compliance.findings.finding import Finding, Kind, Urgency
from emfreg.compliance.findings.registry import check
from emfreg.compliance.situation import Situation
from emfreg.core import text
from emfreg.exceedances import queries as exceedances
from emfreg.exceedances.course import Course, Shortfall
from emfreg.exceedances.models import Exceedance, Plan, PublicExceedance, Report
from emfreg.exposure.models import CycleTotal
from emfreg.rules.decree.totals import Verdict

#: More untouched exceedances than this, as after a wrong import, are counted rather than listed.
MOST_LISTED = 20

CYCLE_EXCEEDED = Kind(
    "cycle_exceeded", duties.WORKER_LIMITS, Urgency.URGENT, _("A work cycle exceeded the limits.")
)
KINDS = {
    Shortfall.BEYOND_TENFOLD: Kind(
        "beyond_tenfold",
        duties.TENFOLD,
        Urgency.AT_ONCE,
        _("Even the tenfold allowance was passed."),
    ),
    Shortfall.NOT_REPORTED: Kind(
        "exceedance_not_reported",
        duties.MAKE_GOOD,
        Urgency.AT_ONCE,
        _("The exceedance has not been reported to both bodies."),
    ),
    Shortfall.NO_AGREED_PLAN: Kind(
        "no_agreed_plan",
        duties.MAKE_GOOD,
        Urgency.URGENT,
        _("No plan of shifts without exposure has been agreed."),
    ),
    Shortfall.NOT_MADE_GOOD: Kind(
        "not_made_good",
        duties.MAKE_GOOD,
        Urgency.URGENT,
        _("The agreed plan does not make the exceedance good."),
    ),
    Shortfall.EXPOSED_IN_FREE_SHIFT: Kind(
        "exposed_in_free_shift",
        duties.MAKE_GOOD,
        Urgency.URGENT,
        _("The worker was exposed in a shift planned free."),
    ),
    Shortfall.NOT_DISCUSSED: Kind(
        "not_discussed",
        duties.DISCUSS,
        Urgency.URGENT,
        _("The exceedance for the public has not been discussed with both bodies."),
    ),
    Shortfall.NO_MEASURES: Kind(
        "no_public_measures",
        duties.DISCUSS,
        Urgency.URGENT,
        _("No measures to protect the public are recorded."),
    ),
}


@check()
def of_workers(situation: Situation) -> Iterator[Finding]:
    historical = Q(last_day__lt=F("operator__records_from"))
    known = exceedances.standing().filter(occurred_at__lte=situation.at)
    known = known.exclude(historical & Q(last_day__lt=situation.horizon))
    known = known.exclude(closure__last_day__lt=situation.horizon)
    untouched = Q(
        ~Exists(Report.objects.filter(exceedance=OuterRef("pk"))),
        ~Exists(Plan.objects.filter(exceedance=OuterRef("pk"))),
    )
    for flood in _floods(known.filter(untouched), historical):
        yield from _of_flood(situation, flood)
        same_era = historical if flood["is_historical"] else ~historical
        known = known.exclude(untouched & same_era & Q(operator=flood["operator"]))
    for course in exceedances.courses(known, situation.at):
        yield from _of_course(situation, course)


@check()
def of_the_public(situation: Situation) -> Iterator[Finding]:
    for course in exceedances.public_courses(PublicExceedance.objects.all(), situation.at):
        exceedance = course.exceedance
        for shortfall in course.shortfalls:
            yield KINDS[shortfall].found(
                situation,
                exceedance,
                exceedance.start,
                ended=exceedance.end if course.is_historical else None,
                is_historical=course.is_historical,
            )


def _of_course(situation: Situation, course: Course) -> Iterator[Finding]:
    """Once it is reported and made good, what is left is only on record."""
    is_exceeded = course.assessment.verdict == Verdict.EXCEEDED
    share = gettext("Share of the limit: %(share)s.") % {"share": text.share(course.share)}
    for kind in [CYCLE_EXCEEDED] * is_exceeded + [KINDS[each] for each in course.shortfalls]:
        since = course.assessment.occurred_at
        if kind is KINDS[Shortfall.EXPOSED_IN_FREE_SHIFT]:
            since = min(
                each.shift.start for plan in course.live_plans for each in plan.broken_shifts
            )
        yield kind.found(
            situation,
            course.exceedance,
            since,
            detail="" if kind.duty is duties.MAKE_GOOD else share,
            ended=None if course.is_open and not course.is_historical else since,
            is_historical=course.is_historical,
        )


def _floods(untouched: QuerySet[Exceedance], historical: Q) -> QuerySet[Any]:
    cycle = CycleTotal._base_manager.filter(
        worker=OuterRef("worker"), first_day=OuterRef("first_day")
    )
    counts = untouched.values("operator", is_historical=historical).annotate(
        total=Count("pk"),
        exceeded=Count("pk", filter=Q(Exists(cycle.filter(verdict=Verdict.EXCEEDED)))),
        since=Min("occurred_at"),
    )
    return counts.filter(total__gt=MOST_LISTED).order_by()


def _of_flood(situation: Situation, flood: dict[str, Any]) -> Iterator[Finding]:
    counts = {CYCLE_EXCEEDED: flood["exceeded"], KINDS[Shortfall.NOT_REPORTED]: flood["total"]}
    for kind, count in counts.items():
        if count:
            yield kind.found(
                situation,
                situation.register.operators[flood["operator"]],
                flood["since"],
                reverse("exceedances:list"),
                detail=gettext("Work cycles concerned: %(count)d.") % {"count": count},
                is_historical=flood["is_historical"],
                count=count,
            )
