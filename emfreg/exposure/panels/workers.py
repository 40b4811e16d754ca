from datetime import timedelta

from django.db.models import QuerySet
from django.http import HttpRequest
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext

from emfreg.core import display
from emfreg.core.access import EVERYONE
from emfreg.core.layout import Action, Panel, panel
from emfreg.documents.models import Document
from emfreg.documents.queries import documents_about
from emfreg.exposure import labels, queries
from emfreg.exposure.chart import chart_of
from emfreg.exposure.models import Stay
from emfreg.exposure.tables import StayTable
from emfreg.surveys.labels import act
from emfreg.workers.models import Worker

CHARTED = timedelta(weeks=25)
RECENT_STAYS = 10
RECENT_DOCUMENTS = 5


@panel(Worker, order=10, roles=EVERYONE)
def cycles(request: HttpRequest, worker: Worker) -> Panel:
    today = timezone.localdate()
    last_day = min(today, worker.ended_on or today)
    if last_day < today and (later := _recent(worker).first()):
        last_day = max(last_day, min(today, timezone.localdate(later.end)))
    shown = queries.cycle_totals([worker.pk], last_day - CHARTED, last_day)[worker.pk]
    record = reverse("exposure:stay_add", query={"workers": worker.pk})
    return Panel(
        gettext("Dose in the work cycle"),
        anchor="dose",
        help=gettext(
            "The share is the cycle's dose, averaged over its shifts, against the limit (§ 4(1))."
        ),
        template="exposure/cycles.html",
        context={
            "cycle": shown[-1],
            "is_current": shown[-1].last_day >= today,
            "chart": chart_of(shown) if any(cycle.hours for cycle in shown) else None,
            "act": act("1993"),
        },
        actions=[Action(gettext("Record a stay"), record, primary=True)],
    )


@panel(Worker, order=45, roles=EVERYONE)
def recent_stays(request: HttpRequest, worker: Worker) -> Panel:
    stays = list(_recent(worker).select_related("place")[:RECENT_STAYS])
    everything = reverse("exposure:stays", query={"worker": worker.pk})
    return Panel(
        gettext("Recent stays"),
        anchor="stays",
        table=StayTable(stays, exclude=["worker"]),
        empty=gettext("No stays are recorded yet."),
        actions=[Action(gettext("All stays"), everything)] if stays else [],
    )


@panel(Worker, order=70, roles=EVERYONE)
def stay_record(request: HttpRequest, worker: Worker) -> Panel:
    kinds = [Document.Kind.STAY_LOG, Document.Kind.LIFETIME_RECORD]
    issued = documents_about(worker).filter(kind__in=kinds).order_by("-pk")[:RECENT_DOCUMENTS]
    rows: list[display.Row] = [
        (gettext("Record kept (§ 6)"), labels.retention(queries.keep_until(worker)))
    ]
    if issued:
        rows.append((gettext("Last issued"), display.links(issued)))
    return Panel(
        gettext("Record of stays"),
        anchor="record",
        rows=rows,
        actions=[
            Action.to(gettext("Stay log"), "exposure:stay_log", worker.pk),
            Action.to(gettext("Lifetime record"), "exposure:lifetime_record", worker.pk),
        ],
        side=True,
    )


def _recent(worker: Worker) -> QuerySet[Stay]:
    return queries.stays_for_narrowing().filter(worker=worker).order_by("-start")
