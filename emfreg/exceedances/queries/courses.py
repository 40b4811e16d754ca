from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from datetime import date, datetime
from itertools import takewhile
from operator import attrgetter

from django.db.models import (
    F,
    OuterRef,
    Prefetch,
    Q,
    QuerySet,
    Subquery,
    prefetch_related_objects,
)
from django.db.models.functions import Coalesce
from django.utils import timezone

from emfreg.approvals.queries import submissions_by_key
from emfreg.core.scoping import unscoped
from emfreg.exceedances.course import Course
from emfreg.exceedances.models import (
    Exceedance,
    FreeShift,
    Plan,
    Reconsideration,
    SiteConcerned,
)
from emfreg.exceedances.progress import Progress, ShiftProgress
from emfreg.exposure.engine.doses import doses_of
from emfreg.exposure.engine.visits import Visit, read_visits
from emfreg.exposure.models import LONGEST_STAY, CycleTotal, Stay
from emfreg.outbox.queries import notices_by_key
from emfreg.rules.clock import local_date
from emfreg.rules.cycles import Cycle, CycleCalendar
from emfreg.rules.decree.make_good import AgreedPeriod
from emfreg.rules.decree.totals import CycleTotals, Verdict
from emfreg.workers.queries import calendars

Totals = Mapping[tuple[int, Cycle], CycleTotals]


def standing() -> QuerySet[Exceedance]:
    """The exceedances that no correction has withdrawn."""
    later = Reconsideration._base_manager.filter(exceedance=OuterRef("pk")).order_by("-pk")
    verdict = Coalesce(Subquery(later.values("verdict")[:1]), "verdict")
    opening = [each.value for each in Verdict if each.opens_exceedance]
    return Exceedance.objects.alias(latest=verdict).filter(Q(latest__in=opening))


def courses(exceedances: Iterable[Exceedance], at: datetime | None = None) -> list[Course]:
    """Those that had occurred by that moment, as they stood then by the doses known today."""
    if not (found := list(exceedances)):
        return []
    moment = at or timezone.now()
    with unscoped():
        sites = SiteConcerned.objects.select_related("site__institute", "site__authority")
        prefetch_related_objects(
            found,
            *("operator", "worker", "reconsiderations", "reports__bodies", "plans__free_shifts"),
            Prefetch("sites_concerned", sites),
        )
        found = [each for each in found if at is None or _first_occurred(each) <= at]
        totals, notices = _totals(found, moment), notices_by_key(found)
        progress = _progress([plan for each in found for plan in each.plans.all()], totals, moment)
    return [
        Course(
            exceedance=each,
            at=moment,
            totals=totals.get((each.worker_id, each.cycle)),
            notices=notices[each.key],
            plans=progress[each.pk],
        )
        for each in found
    ]


def course_of(exceedance: Exceedance) -> Course:
    """As it stands now, read afresh."""
    (course,) = courses(Exceedance._base_manager.filter(pk=exceedance.pk))
    return course


def period_of(
    exceedance: Exceedance, ends_on: date, calendar: CycleCalendar, totals: Totals
) -> AgreedPeriod:
    return AgreedPeriod.of(
        totals.get((exceedance.worker_id, cycle), CycleTotals(cycle.shifts))
        for cycle in calendar.cycles(exceedance.first_day, ends_on)
    )


def _first_occurred(exceedance: Exceedance) -> datetime:
    """What a withdrawal took back never occurred, even if the cycle was exceeded again later."""
    *earlier, latest = exceedance.assessments
    unbroken = takewhile(attrgetter("is_exceedance"), reversed(earlier))
    return min(each.occurred_at for each in (latest, *unbroken))


def _totals(exceedances: Sequence[Exceedance], at: datetime) -> Totals:
    """Of the exceeded cycles, and of the cycles of their plans that had begun by that moment."""
    # Joined from the exceedance, the database reads only those cycles, not the worker's whole past.
    ids, planned_cycle = [each.pk for each in exceedances], "exceedance__worker__cycle_totals"
    own = Exceedance.objects.filter(pk__in=ids, worker__cycle_totals__first_day=F("first_day"))
    planned = Plan.objects.filter(
        Q((f"{planned_cycle}__first_day__range", (F("exceedance__first_day"), F("ends_on")))),
        exceedance__in=ids,
    )
    wanted = own.order_by().values("worker__cycle_totals")
    wanted = wanted.union(planned.order_by().values(planned_cycle))
    rows = CycleTotal.objects.filter(pk__in=wanted, first_day__lte=timezone.localdate(at))
    return {(row.worker_id, row.cycle): row.totals for row in rows}


def _progress(plans: Sequence[Plan], totals: Totals, at: datetime) -> dict[int, list[Progress]]:
    found: dict[int, list[Progress]] = defaultdict(list)
    if not plans:
        return found
    calendar_of = calendars({plan.exceedance.worker_id for plan in plans})
    exposures = _exposures([shift for plan in plans for shift in plan.free_shifts.all()], at)
    submissions, day = submissions_by_key(plans), local_date(at)
    for plan in plans:
        exceedance = plan.exceedance
        asked = submissions[plan.key]
        is_agreed = all(each.is_approved_by(day) for each in asked)
        is_refused = any(
            each.decision and each.decision.decided_on <= day and not each.approved_on
            for each in asked
        )
        if plan.entered_at > at and not is_agreed:
            continue
        cycle = totals.get((exceedance.worker_id, exceedance.cycle))
        found[exceedance.pk].append(
            Progress(
                plan=plan,
                at=at,
                submissions=asked,
                is_agreed=is_agreed,
                is_refused=is_refused,
                shifts=[
                    ShiftProgress(shift, shift.end <= at, exposures[shift.pk])
                    for shift in plan.free_shifts.all()
                ],
                period=period_of(
                    exceedance, plan.ends_on, calendar_of[exceedance.worker_id], totals
                ),
                shifts_needed=cycle.free_shifts if cycle else 0,
            )
        )
    return found


def _exposures(shifts: Sequence[FreeShift], at: datetime) -> dict[int, dict[int, Visit]]:
    """By shift. A stay without a field is no exposure, but an unassessed one may have been."""
    found: dict[int, dict[int, Visit]] = defaultdict(dict)
    begun = defaultdict(list)
    for shift in shifts:
        if shift.start < at:
            begun[shift.plan.exceedance.worker_id].append(shift)
    if not begun:
        return found
    stay = "plan__exceedance__worker__stays"
    broken = FreeShift.objects.filter(
        Q((f"{stay}__start__range", (F("start") - LONGEST_STAY, F("end")))),
        Q((f"{stay}__end__gt", F("start"))),
        pk__in=[shift.pk for own in begun.values() for shift in own],
    )
    stay_ids = list(broken.order_by().values_list(stay, flat=True))
    visits = read_visits(Stay.objects.filter(pk__in=stay_ids, start__lt=at))
    parts = {
        (shift.pk, pk): visit._replace(
            start=max(visit.start, shift.start), end=min(visit.end, shift.end)
        )
        for pk, visit in visits.items()
        for shift in begun[visit.worker_id]
        if shift.overlaps(visit.start, visit.end)
    }
    for (shift_id, stay_id), dose in zip(parts, doses_of(parts.values()), strict=True):
        if dose.dose or dose.unassessed:
            found[shift_id][stay_id] = visits[stay_id]
    return found
