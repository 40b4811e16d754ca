from django.http import HttpRequest
from django.utils.translation import gettext

from emfreg.core.access import EVERYONE, Actor, actor_of
from emfreg.core.layout import Action, Panel, panel
from emfreg.core.models import Record
from emfreg.outbox.panels import notices
from emfreg.oversight import queries, services
from emfreg.oversight.models import Thread
from emfreg.oversight.tables import ThreadPanelTable
from emfreg.rules.clock import local_date
from emfreg.surveys.models import Survey

panel(Thread, order=70)(notices)


@panel(Record, order=75, roles=EVERYONE)
def supervision(request: HttpRequest, record: Record) -> Panel | None:
    actor = actor_of(request)
    if actor is None or not services.is_open_to_comment(record):
        return None
    threads = queries.threads_about(record)
    if not threads and not actor.is_reviewer:
        return None
    return Panel(
        gettext("Questions and orders"),
        anchor="oversight",
        table=ThreadPanelTable(threads, orderable=False),
        empty=gettext("No supervising body has entered anything here."),
        actions=_actions(actor, record, list(threads)),
    )


def _actions(actor: Actor, record: Record, threads: list[Thread]) -> list[Action]:
    said = {(each.kind, each.due_on) for each in threads if each.body == actor.organisation}
    actions = []
    if (Thread.Kind.ACKNOWLEDGEMENT, None) not in said:
        actions.append(Action.to(gettext("Acknowledge"), "oversight:acknowledge", record.key))
    if (
        isinstance(record, Survey)
        and services.can_be_attended(record)
        and (Thread.Kind.ATTENDANCE, local_date(record.starts_at)) not in said
    ):
        actions.append(Action.to(gettext("We will attend"), "oversight:attend", record.pk))
    return [
        *actions,
        Action.to(gettext("Ask a question"), "oversight:ask", record.key),
        Action.to(gettext("Order a measure"), "oversight:order", record.key),
    ]
