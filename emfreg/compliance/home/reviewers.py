"""The queue of what waits for a reviewer."""

from collections.abc import Iterator
from datetime import timedelta
from typing import TypeVar

from django.db.models import F, QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext

from emfreg.approvals.queries import waiting_for
from emfreg.compliance.home.lines import Line, box
from emfreg.core import text
from emfreg.core.access import Actor
from emfreg.core.display import Status
from emfreg.core.layout import Action, Panel
from emfreg.core.models import Record
from emfreg.exceedances.models import PublicExceedance
from emfreg.exceedances.queries import standing
from emfreg.faults import queries as faults
from emfreg.faults.models import Fault
from emfreg.oversight import queries as oversight
from emfreg.oversight.models import Turn
from emfreg.surveys import queries as surveys

RecordT = TypeVar("RecordT", bound=Record)

MOST_LINES = 8
#: What nobody acknowledged leaves the queue after this time. It stays in its own list.
NEW_FOR = timedelta(days=365)
_ENOUGH = slice(MOST_LINES + 1)


def queue(actor: Actor) -> list[Panel]:
    """Boxes with nothing in them are left out."""
    to_decide = reverse("approvals:submissions", query={"show": "waiting"})
    answered = reverse("oversight:list", query={"turn": Turn.REVIEWER})
    boxes = [
        (gettext("New faults"), _faults(actor), reverse("faults:list")),
        (gettext("New exceedances"), _exceedances(actor), reverse("exceedances:list")),
        (gettext("Submissions to decide"), _submissions(actor), to_decide),
        (gettext("Answers from operators"), _answers(actor), answered),
        (gettext("New protocols"), _protocols(actor), reverse("surveys:protocols")),
    ]
    return [
        box(title, lines, most=MOST_LINES, more=url)
        for title, found, url in boxes
        if (lines := list(found))
    ]


def announced_tests(actor: Actor) -> Panel:
    tests = list(surveys.scheduled_tests(timezone.now()).select_related("operator")[_ENOUGH])
    own = oversight.attendances().filter(body=actor.organisation, topic__in=[t.key for t in tests])
    attended = set(own.values_list("topic", "due_on"))
    lines = []
    for test in tests:
        will_attend = (test.key, timezone.localdate(test.starts_at)) in attended
        lines.append(
            Line(
                text.moment(test.starts_at),
                test.get_absolute_url(),
                f"{test.operator} · {', '.join(map(str, test.sources.all()))}",
                Status(gettext("Will attend"), "good") if will_attend else None,
            )
        )
    return box(
        gettext("Announced tests"),
        lines,
        most=MOST_LINES,
        more=reverse("surveys:list"),
        empty=gettext("No test is announced."),
    )


def _submissions(actor: Actor) -> Iterator[Line]:
    for each in waiting_for(actor)[_ENOUGH]:
        decide = Action.to(gettext("Decide"), "approvals:decide", each.pk)
        detail = f"{each.operator} · {text.day(each.entered_at)}"
        yield Line(str(each), each.get_absolute_url(), detail, actions=[decide])


def _answers(actor: Actor) -> Iterator[Line]:
    threads = oversight.waiting_for_reviewer(actor.organisation).select_related("operator")
    for thread in threads.order_by("pk")[_ENOUGH]:
        yield Line(str(thread), thread.get_absolute_url(), str(thread.operator))


def _faults(actor: Actor) -> Iterator[Line]:
    for course in faults.courses(_new(Fault.objects.all(), actor, "found_at")[_ENOUGH]):
        yield _to_acknowledge(course.fault, course.status)


def _exceedances(actor: Actor) -> Iterator[Line]:
    of_public = PublicExceedance.objects.filter(withdrawal_reason="").select_related("place")
    for public in _new(of_public, actor, "start")[_ENOUGH]:
        yield _to_acknowledge(public, Status(gettext("The public"), "bad"))
    for each in _new(standing().select_related("worker"), actor, "occurred_at")[_ENOUGH]:
        yield _to_acknowledge(each, None)


def _protocols(actor: Actor) -> Iterator[Line]:
    issued = surveys.listed_protocols().filter(pk__in=surveys.standing_protocols())
    for protocol in _new(issued, actor, "measured_at", "issued_at")[_ENOUGH]:
        yield _to_acknowledge(protocol, protocol.verdict)


def _new(
    records: QuerySet[RecordT], actor: Actor, happened: str, told: str = "entered_at"
) -> QuerySet[RecordT]:
    """Leaves out history that an operator entered when it began to keep its records here."""
    recent = {
        f"{told}__gte": timezone.now() - NEW_FOR,
        f"{happened}__date__gte": F("operator__records_from"),
    }
    found = oversight.unacknowledged(records.filter(**recent), actor.organisation)
    return found.select_related("operator").order_by(f"-{told}")


def _to_acknowledge(record: Record, status: Status | None) -> Line:
    url = reverse(
        "oversight:acknowledge", args=[record.key], query={"next": reverse("compliance:home")}
    )
    acknowledge = Action(gettext("Acknowledge"), url)
    return Line(str(record), record.get_absolute_url(), str(record.operator), status, [acknowledge])
