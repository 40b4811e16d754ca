from datetime import timedelta

from django.http import HttpRequest
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext

from emfreg.core import text
from emfreg.core.access import EVERYONE
from emfreg.core.layout import Action, Panel, panel
from emfreg.core.stages import stages_panel
from emfreg.documents.panels import attachments
from emfreg.exceedances import queries
from emfreg.exceedances.course import Course
from emfreg.exceedances.models import Exceedance, PublicExceedance
from emfreg.exceedances.progress import Progress
from emfreg.exceedances.stages import public_stages_of, stages_of
from emfreg.exceedances.tables import (
    DiscussionTable,
    ExceedanceTable,
    MeasureTable,
    PublicTable,
    ReportTable,
)
from emfreg.exposure.labels import VERDICTS
from emfreg.exposure.models import Stay
from emfreg.outbox.panels import notices
from emfreg.rules.clock import local_date
from emfreg.rules.decree.totals import Verdict
from emfreg.sources.models import Place
from emfreg.workers.models import Worker

LATEST_SHOWN = 10
LOOK_AHEAD = timedelta(days=60)

for model in (Exceedance, PublicExceedance):
    panel(model, order=70)(notices)
    panel(model, order=80)(attachments)


def of_course(course: Course) -> list[Panel]:
    """The main part of an exceedance's page, which loads its course once for all of them."""
    found = [] if course.is_withdrawn else [stages_panel(stages_of(course))]
    found += [_plan(course, progress) for progress in reversed(course.plans)]
    if reports := course.exceedance.reports.all():
        table = ReportTable(reports, orderable=False)
        found.append(Panel(gettext("Reports to the bodies"), anchor="reports", table=table))
    return [*found, _verdicts(course.exceedance)]


def _plan(course: Course, progress: Progress) -> Panel:
    exposing = [pk for each in progress.shifts for pk in each.exposures]
    return Panel(
        f"{gettext('Plan of shifts without exposure')}, {text.day(progress.plan.entered_at)}",
        template="exceedances/plan.html",
        context={
            "progress": progress,
            "is_live": progress in course.live_plans,
            "stays": Stay.objects.filter(pk__in=exposing).select_related("place"),
        },
    )


def _verdicts(exceedance: Exceedance) -> Panel:
    assessments = exceedance.assessments
    visible = Stay.versions.select_related("place").in_bulk([each.stay_id for each in assessments])
    verdicts = [
        (each, VERDICTS[Verdict(each.verdict)], visible.get(each.stay_id)) for each in assessments
    ]
    return Panel(
        gettext("Verdicts of the cycle"),
        template="exceedances/verdicts.html",
        context={"verdicts": verdicts},
    )


@panel(Worker, order=25, roles=EVERYONE)
def of_worker(request: HttpRequest, worker: Worker) -> Panel | None:
    latest = worker.exceedances.all()[:LATEST_SHOWN]
    if not latest:
        return None
    now = timezone.now()
    coming = queries.free_shifts_between([worker.pk], now, now + LOOK_AHEAD)[worker.pk]
    days = ", ".join(dict.fromkeys(map(str, sorted(coming, key=lambda shift: shift.start))))
    everything = reverse("exceedances:list", query={"q": worker.personal_number})
    return Panel(
        gettext("Exceedances"),
        anchor="exceedances",
        rows=[(gettext("Next shifts without exposure"), days)] if coming else [],
        table=ExceedanceTable(latest, orderable=False, exclude=["worker"]),
        actions=[Action(gettext("Show all"), everything)] if len(latest) == LATEST_SHOWN else [],
    )


@panel(Stay, order=10, roles=EVERYONE)
def of_stay(request: HttpRequest, stay: Stay) -> Panel | None:
    """The exceedance of the stay's cycle, and any whose free shift the stay broke."""
    begun = stay.worker.exceedances.filter(first_day__lte=local_date(stay.end))
    own = begun.filter(last_day__gte=local_date(stay.start))
    planned = begun.filter(
        plans__free_shifts__start__lt=stay.end, plans__free_shifts__end__gt=stay.start
    )
    broken = [
        course.exceedance
        for course in queries.courses(planned.distinct())
        if any(stay.pk in each.exposures for plan in course.live_plans for each in plan.shifts)
    ]
    found = [*(each for each in own if each.cycle.start < stay.end), *broken]
    if not found:
        return None
    return Panel(
        gettext("Exceedances"),
        anchor="exceedances",
        template="exceedances/in_free_shift.html" if broken else "",
        table=ExceedanceTable(
            begun.filter(pk__in=[each.pk for each in found]), orderable=False, exclude=["worker"]
        ),
    )


@panel(Place, order=60)
def of_place(request: HttpRequest, place: Place) -> Panel | None:
    found = place.public_exceedances.all()
    if place.use != Place.Use.PUBLIC and not found:
        return None
    add = reverse("exceedances:public_add", query={"place": place.pk})
    return Panel(
        gettext("Exceedances for the public"),
        anchor="exceedances",
        table=PublicTable(found, orderable=False, exclude=["place"]),
        empty=gettext(
            "None recorded. Even a temporary one is discussed with both bodies (§ 4(4))."
        ),
        actions=[Action(gettext("Record an exceedance"), add)],
    )


@panel(PublicExceedance, order=5)
def public_duties(request: HttpRequest, exceedance: PublicExceedance) -> Panel | None:
    if exceedance.withdrawal_reason:
        return None
    return stages_panel(public_stages_of(queries.public_course_of(exceedance)))


@panel(PublicExceedance, order=20)
def discussions(request: HttpRequest, exceedance: PublicExceedance) -> Panel | None:
    held = exceedance.discussions.select_related("body")
    if not held:
        return None
    return Panel(
        gettext("Discussions"),
        table=DiscussionTable(held, orderable=False),
        actions=[Action.to(gettext("Record the discussion"), "exceedances:discuss", exceedance.pk)],
    )


@panel(PublicExceedance, order=30)
def measures(request: HttpRequest, exceedance: PublicExceedance) -> Panel | None:
    taken = exceedance.measures.all()
    if not taken:
        return None
    return Panel(
        gettext("Measures to protect the public"),
        table=MeasureTable(taken, orderable=False),
        actions=[Action.to(gettext("Record a measure"), "exceedances:measure", exceedance.pk)],
    )
