"""The daily mail. It names no worker, as mail is out of the reach of a disposal."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, timedelta

from django.urls import reverse
from django.utils import translation
from django.utils.translation import gettext
from django_stubs_ext import StrOrPromise

from emfreg.accounts.models import User
from emfreg.accounts.queries import organisations_of
from emfreg.approvals import queries as approvals
from emfreg.compliance.findings import Urgency, open_findings
from emfreg.compliance.notices import pressing_notices
from emfreg.core import text
from emfreg.core.access import Actor
from emfreg.core.scoping import use_scope
from emfreg.desk import agenda, queries
from emfreg.door.queries import forgotten_check_outs
from emfreg.outbox import queries as notices
from emfreg.outbox.services import compose
from emfreg.oversight import queries as oversight
from emfreg.sources.queries import scope_of

AHEAD = timedelta(days=14)
MOST_LINES = 30

#: Later apps add what else waits for officers: a label, its count in the scope, and a route.
OFFICERS_CHORES: list[tuple[StrOrPromise, Callable[[], int], str]] = []


@dataclass(frozen=True)
class Section:
    """The part for one organisation."""

    actor: Actor
    #: What waits, how many, and where.
    waiting: list[tuple[str, int, str]]
    items: list[agenda.Item]
    left_out: int


def message_for(user: User, day: date) -> tuple[str, str] | None:
    """Subject and body, or None when there is nothing to say."""
    actors = filter(None, (queries.reader(user, each.pk) for each in organisations_of(user)))
    with translation.override(user.language):
        sections = [_section(actor, day) for actor in actors]
    sections = [each for each in sections if each.waiting or each.items]
    context = {"sections": sections, "day": day, "base_url": text.full_url("")}
    return compose("desk/digest", context, user.language) if sections else None


def _section(actor: Actor, day: date) -> Section:
    with use_scope(scope_of(actor)):
        tests = [each for each in agenda.tests_between(day, day + AHEAD) if not each.is_cancelled]
        items = agenda.without_names([*tests, *agenda.due_by(day + AHEAD)])
        counts = _for_reviewer(actor) if actor.is_reviewer else _for_officer()
        counts.append((gettext("Unread notices"), notices.unread_count(actor), "outbox:inbox"))
    waiting = [(label, count, reverse(route)) for label, count, route in counts if count]
    return Section(actor, waiting, items[:MOST_LINES], len(items[MOST_LINES:]))


def _for_officer() -> list[tuple[str, int, str]]:
    to_mend = sum(finding.urgency != Urgency.NOTED for finding in open_findings())
    undelivered = len(pressing_notices())
    unanswered = oversight.waiting_for_operator().count()
    return [
        (gettext("Open findings"), to_mend, "compliance:findings"),
        (gettext("Undelivered notices near their deadline"), undelivered, "outbox:sent"),
        (gettext("Questions and orders to answer"), unanswered, "oversight:list"),
        (gettext("Check-ins to settle"), forgotten_check_outs().count(), "door:board"),
        *((str(label), count(), route) for label, count, route in OFFICERS_CHORES),
    ]


def _for_reviewer(actor: Actor) -> list[tuple[str, int, str]]:
    undecided = approvals.waiting_for(actor).count()
    answered = oversight.waiting_for_reviewer(actor.organisation).count()
    return [
        (gettext("Submissions to decide"), undecided, "approvals:submissions"),
        (gettext("Answers to read"), answered, "oversight:list"),
    ]
