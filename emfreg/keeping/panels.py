from collections.abc import Iterator

from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext

from emfreg.compliance.home import Line, warning
from emfreg.core.access import OFFICERS, WORKERS
from emfreg.core.layout import Action, Panel, panel
from emfreg.core.scoping import operators_in_scope
from emfreg.keeping import disposal, queries
from emfreg.keeping.models import Hold, Verification
from emfreg.keeping.names import counted_kinds
from emfreg.keeping.tables import ViewingTable
from emfreg.ledger.models import Disposal
from emfreg.workers.models import Worker

LATEST_VIEWINGS = 5


@panel(Worker, order=85)
def retention(request: HttpRequest, worker: Worker) -> Panel:
    obstacle = disposal.retention_of(worker).obstacle
    actions = [Action.to(gettext("Set a hold"), "keeping:hold", worker.pk)]
    if not obstacle:
        actions.append(Action.to(gettext("Dispose of the record"), "keeping:dispose", worker.pk))
    holds = Hold.objects.filter(worker=worker, lifted_at=None).select_related("set_by")
    return Panel(
        gettext("Keeping of the record"),
        anchor="keeping",
        template="keeping/retention.html",
        context={"obstacle": obstacle, "holds": holds},
        actions=actions,
        side=True,
    )


@panel(Worker, order=86, roles=OFFICERS | WORKERS)
def viewings(request: HttpRequest, worker: Worker) -> Panel | None:
    latest = queries.viewings().filter(worker=worker)[:LATEST_VIEWINGS]
    if not latest:
        return None
    everything = reverse("keeping:viewings", query={"worker": worker.pk})
    return Panel(
        gettext("Viewed by reviewers"),
        table=ViewingTable(latest, orderable=False, exclude=["worker"]),
        actions=[Action(gettext("Show all"), everything)],
    )


@panel(Disposal, order=20)
def removed(request: HttpRequest, record: Disposal) -> Panel:
    return Panel(gettext("What was removed"), rows=counted_kinds(record.removed))


@warning
def failed_verifications(request: HttpRequest) -> Iterator[Line]:
    failed = Verification.objects.filter(
        organisation__in=operators_in_scope(), discrepancy_count__gt=0
    )
    for each in failed.select_related("organisation"):
        yield Line(
            gettext("The records of %(operator)s failed verification.")
            % {"operator": each.organisation},
            reverse("keeping:overview"),
            gettext("Something was changed outside emfreg, or was lost."),
        )
