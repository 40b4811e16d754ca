from django.http import HttpRequest
from django.utils import timezone
from django.utils.text import capfirst
from django.utils.translation import gettext

from emfreg.accounts.queries import active_memberships
from emfreg.core.access import EVERYONE, OFFICERS, actor_of
from emfreg.core.layout import Action, Panel, panel
from emfreg.documents.panels import attachments
from emfreg.workers import queries, standing
from emfreg.workers.models import Qualification, RiskAssessment, Worker
from emfreg.workers.tables import CycleAssignmentTable, QualificationTable

panel(Worker, order=80)(attachments)
panel(RiskAssessment, order=80)(attachments)


@panel(Worker, order=20, roles=EVERYONE)
def entry_conditions(request: HttpRequest, worker: Worker) -> Panel:
    today, conditions = timezone.localdate(), queries.entry_conditions([worker.pk])
    actor = actor_of(request)
    is_own = actor is not None and actor.worker_id == worker.pk
    return Panel(
        gettext("Conditions of entry"),
        anchor="conditions",
        help=gettext("A controlled place is only for those who meet all three (§ 6)."),
        template="workers/conditions.html",
        context={
            "conditions": [
                (
                    capfirst(condition.label),
                    status,
                    [_for_worker(gettext("Record"), f"{condition}_add", worker)],
                )
                for condition, status in standing.statuses(conditions, worker.pk, today).items()
            ],
            "unread": conditions.unread_rules(worker.pk, today) if is_own else [],
        },
    )


@panel(Worker, order=50, roles=EVERYONE)
def qualifications(request: HttpRequest, worker: Worker) -> Panel | None:
    held: list[Qualification] = [
        *worker.fitness_set.all(),
        *worker.instruction_set.all(),
        *worker.acquaintance_set.select_related("rules"),
    ]
    if not held:
        return None
    held.sort(key=lambda each: each.since, reverse=True)
    table = QualificationTable(held, orderable=False)
    return Panel(
        gettext("Checks and instruction"), anchor="qualifications", table=table, is_log=True
    )


@panel(Worker, order=55, roles=EVERYONE)
def cycles(request: HttpRequest, worker: Worker) -> Panel:
    return Panel(
        gettext("Work cycle"),
        anchor="work-cycle",
        table=CycleAssignmentTable(
            worker.cycle_assignments.select_related("cycle"), orderable=False
        ),
        empty=gettext("Monday to Sunday, 5 shifts"),
        actions=[_for_worker(gettext("Change the cycle"), "cycle_assign", worker)],
        side=True,
    )


@panel(Worker, order=60, roles=OFFICERS)
def sign_in(request: HttpRequest, worker: Worker) -> Panel:
    accounts = active_memberships().filter(worker_id=worker.pk).select_related("user")
    invite = Action.to(gettext("Invite"), "workers:invite", worker.pk)
    return Panel(
        gettext("Access from a phone"),
        rows=[(gettext("E-mail"), each.user.email) for each in accounts],
        empty=gettext(
            "With an account, the worker checks in at the door and sees their own record."
        ),
        actions=[] if accounts or worker.ended_on else [invite],
        side=True,
    )


def _for_worker(label: str, route: str, worker: Worker) -> Action:
    return Action.to(label, f"workers:{route}", query={"workers": worker.pk})
