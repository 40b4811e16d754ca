"""A supervising body speaks on a record, the operator answers, and each side is told."""

from datetime import date
from typing import Any

from django.core.exceptions import ValidationError
from django.core.files import File
from django.db import transaction
from django.db.models import Q
from django.utils.translation import gettext

from emfreg.accounts.models import Organisation, User
from emfreg.core.models import About, Record, Tracked
from emfreg.documents import services as documents
from emfreg.ledger import services as ledger
from emfreg.outbox import services as outbox
from emfreg.oversight.models import Reply, Thread, Turn
from emfreg.rules.clock import local_date
from emfreg.sources.models import Site
from emfreg.surveys.models import Survey


def is_open_to_comment(record: Tracked) -> bool:
    """Notices, documents and threads are about another record, and comments belong on that."""
    return isinstance(record, Record) and not isinstance(record, About)


def can_be_attended(survey: Survey) -> bool:
    return survey.cancelled_at is None and not survey.is_past


def require_attendable(survey: Survey) -> None:
    if not can_be_attended(survey):
        raise ValidationError(gettext("This test is over or was cancelled."))


def acknowledge(record: Record, body: Organisation, text: str = "", *, by: User | None) -> Thread:
    return _begin(record, Thread(body=body, kind=Thread.Kind.ACKNOWLEDGEMENT, text=text), by=by)


def attend(survey: Survey, body: Organisation, text: str = "", *, by: User | None) -> Thread:
    """It holds for the test's present day. When the test moves, the body can say so again."""
    require_attendable(survey)
    day = local_date(survey.starts_at)
    return _begin(
        survey, Thread(body=body, kind=Thread.Kind.ATTENDANCE, text=text, due_on=day), by=by
    )


def ask(record: Record, body: Organisation, text: str, *, by: User | None) -> Thread:
    return _begin(record, Thread(body=body, kind=Thread.Kind.QUESTION, text=text), by=by)


def order(
    record: Record, body: Organisation, text: str, due_on: date, *, by: User | None
) -> Thread:
    thread = Thread(body=body, kind=Thread.Kind.ORDER, text=text, due_on=due_on)
    return _begin(record, thread, by=by)


@transaction.atomic
def answer(thread: Thread, text: str, file: "File[Any] | None" = None, *, by: User | None) -> Reply:
    reply = _reply(Reply(thread=thread, kind=Reply.Kind.ANSWER, text=text), by=by)
    if file:
        documents.attach(reply, file, by=by)
    _tell(thread.bodies_in_charge, thread, reply, by=by)
    return reply


@transaction.atomic
def reopen(thread: Thread, text: str, due_on: date | None = None, *, by: User | None) -> Reply:
    """Ask further, refuse an answer, or move an order's deadline."""
    reply = _reply(Reply(thread=thread, kind=Reply.Kind.REOPENING, text=text, due_on=due_on), by=by)
    _tell([thread.operator], thread, reply, by=by)
    return reply


@transaction.atomic
def close(thread: Thread, text: str = "", *, by: User | None) -> Reply:
    reply = _reply(Reply(thread=thread, kind=Reply.Kind.CLOSING, text=text), by=by)
    _tell([thread.operator], thread, reply, by=by)
    return reply


@transaction.atomic
def _begin(record: Record, thread: Thread, *, by: User | None) -> Thread:
    ledger.lock(record.operator_id)
    thread.concern(record).subject = str(record)[:300]
    twins = Thread._base_manager.filter(
        topic=thread.topic, body=thread.body, kind=thread.kind, due_on=thread.due_on
    )
    if thread.kind not in Thread.ANSWERED_KINDS and (twin := twins.first()):
        return twin
    ledger.add(thread, by=by, sites=_supervised_sites(record, thread.body))
    _tell([record.operator], thread, None, by=by)
    return thread


def _supervised_sites(record: Record, body: Organisation) -> list[Site]:
    supervised = Site._base_manager.filter(
        Q(institute=body) | Q(authority=body), operator=record.operator_id
    )
    own = set(type(record)._base_manager.filter(pk=record.pk).values_list(record.site_path))
    # A worker without stays has no site yet.
    sites = [site for site in supervised if (site.pk,) in own or own == {(None,)}]
    if not sites:
        raise ValidationError(gettext("This body does not supervise the site of this record."))
    return sites


def _reply(reply: Reply, *, by: User | None) -> Reply:
    ledger.lock(reply.thread.operator_id)
    require_open_to(reply.thread, reply.kind)
    return ledger.add(reply, by=by)


def require_open_to(thread: Thread, reply_kind: str) -> None:
    current = Thread.objects.get(pk=thread.pk)
    if current.kind not in Thread.ANSWERED_KINDS:
        raise ValidationError(gettext("Only a question or an order is answered."))
    if current.turn == Turn.NOBODY and reply_kind != Reply.Kind.REOPENING:
        raise ValidationError(gettext("The reviewer has already closed this."))


def _tell(
    recipients: list[Organisation], thread: Thread, reply: Reply | None, *, by: User | None
) -> None:
    context = {"thread": thread, "reply": reply, "entry": reply or thread}
    for recipient in recipients:
        outbox.notify(recipient, "oversight/notices/entry", thread, context, by=by)
