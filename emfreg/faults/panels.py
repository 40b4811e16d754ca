from django.db.models import Q
from django.http import HttpRequest
from django.utils.translation import gettext

from emfreg.approvals.panels import submissions_panel
from emfreg.core.layout import Action, Panel, panel
from emfreg.core.stages import stages_panel
from emfreg.documents.panels import attachments
from emfreg.faults import queries
from emfreg.faults.models import Fault
from emfreg.faults.stages import stages
from emfreg.faults.tables import FaultTable, StepTable
from emfreg.outbox.panels import notices
from emfreg.sources.models import Source

LATEST_FAULTS = 5


@panel(Source, order=50)
def faults(request: HttpRequest, source: Source) -> Panel:
    latest = list(source.faults.values_list("pk", flat=True)[: LATEST_FAULTS + 1])
    shown = source.faults.filter(
        Q(pk__in=latest[:LATEST_FAULTS]) | Q(pk__in=queries.open_faults().values("pk"))
    )
    query = {"source": source.pk}
    actions = [Action.to(gettext("Report a fault"), "faults:report", query=query)]
    if len(latest) > LATEST_FAULTS:
        actions.append(Action.to(gettext("Show all"), "faults:list", query=query))
    return Panel(
        gettext("Faults"),
        anchor="faults",
        table=FaultTable(shown, orderable=False, exclude=["source"]),
        empty=gettext("No fault has been reported."),
        actions=actions,
    )


@panel(Fault, order=5)
def duties(request: HttpRequest, fault: Fault) -> Panel | None:
    course = queries.course_of(fault)
    return None if course.is_withdrawn else stages_panel(stages(course))


@panel(Fault, order=20)
def entries(request: HttpRequest, fault: Fault) -> Panel | None:
    if not (steps := fault.steps):
        return None
    table = StepTable(steps, orderable=False, exclude=[] if fault.stands else ["cancel"])
    return Panel(gettext("What was recorded"), anchor="entries", table=table)


@panel(Fault, order=25)
def agreements(request: HttpRequest, fault: Fault) -> Panel | None:
    return submissions_panel(list(fault.interimmeasure_set.all()))


panel(Fault, order=30)(notices)
panel(Fault, order=80)(attachments)
