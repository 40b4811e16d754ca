from django.http import HttpRequest
from django.urls import reverse
from django.utils import timezone
from django.utils.html import format_html
from django.utils.translation import gettext

from emfreg.core import display, text
from emfreg.core.display import Row, Status
from emfreg.core.layout import Action, Panel, panel
from emfreg.core.validators import CLOCK_TOLERANCE
from emfreg.documents.models import Attachment
from emfreg.documents.panels import attachments
from emfreg.sources import queries
from emfreg.sources.models import MaintenanceTask, PlannedBuilding, Source, SourceState
from emfreg.sources.tables import (
    ChangeTable,
    MaintenanceTable,
    ShieldingCheckTable,
    TaskTable,
)


@panel(Source, order=10)
def state(request: HttpRequest, source: Source) -> Panel:
    current = queries.current_state(source)
    rows: list[Row] = [(gettext("State"), queries.status_of(source))]
    actions = []
    if current:
        rows += display.rows(current, ["since", "power_w", "note"])
    if not current or current.state != SourceState.State.DECOMMISSIONED:
        if current:
            actions.append(Action.to(gettext("Change the state"), "sources:state_add", source.pk))
        actions.append(Action.to(gettext("Decommission"), "sources:decommission", source.pk))
    if source.states.all():
        actions.append(Action.to(gettext("All states"), "sources:states", source.pk))
    title = gettext("State of the source")
    return Panel(title, anchor="state", rows=rows, actions=actions, side=True)


@panel(Source, order=55)
def changes(request: HttpRequest, source: Source) -> Panel:
    return Panel(
        gettext("Changes and repairs"),
        anchor="changes",
        table=ChangeTable(source.changes.reverse(), orderable=False),
        is_log=True,
        empty=gettext("None recorded. Each one calls for a new test (§ 5(3)(a))."),
        actions=[Action.to(gettext("Record a change or repair"), "sources:change_add", source.pk)],
    )


@panel(Source, order=56)
def shielding(request: HttpRequest, source: Source) -> Panel | None:
    owed = queries.shielding_owed([source.pk], timezone.now() + CLOCK_TOLERANCE).get(source.pk)
    checks = source.shielding_checks.reverse()
    if not (owed or checks):
        return None
    record = gettext("Record a shielding check")
    return Panel(
        gettext("Shielding checks"),
        anchor="shielding",
        rows=[(str(Status(gettext("Check owed"), "bad")), owed)] if owed else [],
        table=ShieldingCheckTable(checks, orderable=False),
        is_log=True,
        actions=[Action.to(record, "sources:shielding_add", source.pk, primary=bool(owed))],
    )


@panel(Source, order=60)
def maintenance(request: HttpRequest, source: Source) -> Panel:
    return Panel(
        gettext("Maintenance"),
        anchor="maintenance",
        table=TaskTable(source.maintenance_tasks.prefetch_related("done"), orderable=False),
        empty=gettext("No tasks yet. Sources must be kept faultless (§ 5(3)(e))."),
        actions=[Action.to(gettext("Add a maintenance task"), "sources:task_add", source.pk)],
    )


@panel(MaintenanceTask, order=20)
def maintenance_done(request: HttpRequest, task: MaintenanceTask) -> Panel:
    return Panel(
        gettext("Maintenance carried out"),
        anchor="done",
        table=MaintenanceTable(task.done.order_by("-done_on", "-pk"), orderable=False),
        is_log=True,
        empty=gettext("This task has not been done yet."),
    )


def design_documents(request: HttpRequest, record: Source | PlannedBuilding) -> Panel:
    files = queries.design_documents([record], timezone.localdate())[record.key]
    url = reverse(
        "documents:attach", args=[record.key], query={"purpose": Attachment.Purpose.DESIGN}
    )
    return Panel(
        gettext("Design documents"),
        anchor="design",
        rows=[
            (text.day(file.entered_at), format_html('<a href="{}">{}</a>', file.download_url, file))
            for file in files
        ],
        empty=gettext(
            "None on file. The documentation must show that the limits are kept (§ 5(1))."
        ),
        actions=[Action(gettext("Attach a file"), url)],
        side=isinstance(record, Source),
    )


@panel(Source, order=71)
def buildings(request: HttpRequest, source: Source) -> Panel:
    planned = source.buildings.all()
    documents = queries.design_documents(planned, timezone.localdate())

    def status(building: PlannedBuilding) -> Status:
        if building.dropped_on:
            return Status(gettext("Plan dropped"), "idle")
        if documents[building.key]:
            return Status(gettext("Documents on file"), "good")
        return Status(gettext("No documents"), "bad")

    return Panel(
        gettext("Buildings planned in its reach"),
        anchor="buildings",
        rows=[(display.link(building), status(building)) for building in planned],
        empty=gettext("None known (§ 5(1))."),
        actions=[Action.to(gettext("Add a planned building"), "sources:building_add", source.pk)],
        side=True,
    )


panel(Source, order=70)(design_documents)
panel(PlannedBuilding, order=20)(design_documents)
panel(Source, order=80)(attachments)
panel(PlannedBuilding, order=80)(attachments)
panel(MaintenanceTask, order=80)(attachments)
