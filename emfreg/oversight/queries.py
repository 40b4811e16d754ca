"""Threads as they stood at a moment; without `at`, as they stand now."""

from datetime import datetime
from typing import TypeVar

from django.db.models import (
    Case,
    CharField,
    Exists,
    OuterRef,
    Q,
    QuerySet,
    Subquery,
    Value,
    When,
)
from django.db.models.functions import Cast, Coalesce, Concat
from django.utils import timezone

from emfreg.accounts.models import Organisation
from emfreg.core.models import Record
from emfreg.oversight.models import Reply, Thread, Turn
from emfreg.rules.clock import local_date

RecordT = TypeVar("RecordT", bound=Record)


def threads(at: datetime | None = None) -> QuerySet[Thread]:
    """With their `turn` and `deadline`, which can be filtered on."""
    by_then = Q(entered_at__lte=at) if at else Q()
    replies = Reply._base_manager.filter(by_then, thread=OuterRef("pk")).order_by("-pk")
    turns = Case(*(When(kind=kind, then=Value(turn)) for kind, turn in Reply.TURN_AFTER.items()))
    first_turn = Case(
        When(kind__in=Thread.ANSWERED_KINDS, then=Value(Turn.OPERATOR)), default=Value(Turn.NOBODY)
    )
    state = {
        "turn": Coalesce(Subquery(replies.values(turn=turns)[:1]), first_turn),
        "deadline": Coalesce(Subquery(replies.exclude(due_on=None).values("due_on")[:1]), "due_on"),
    }
    return Thread.objects.filter(by_then).select_related("body").annotate(**state)


def threads_about(record: Record) -> QuerySet[Thread]:
    return threads().filter(topic=record.key)


def waiting_for_operator(at: datetime | None = None) -> QuerySet[Thread]:
    return threads(at).filter(Q(turn=Turn.OPERATOR))


def waiting_for_reviewer(body: Organisation, at: datetime | None = None) -> QuerySet[Thread]:
    """Answers to the body's own threads, and to those it took over with a site."""
    inherited = _at_a_site_of(body) & ~_at_a_site_of(OuterRef("body"))
    return threads(at).filter(Q(body=body) | inherited, Q(turn=Turn.REVIEWER))


def overdue_orders(at: datetime | None = None) -> QuerySet[Thread]:
    """Orders still unanswered after the day of their deadline."""
    today = local_date(at or timezone.now())
    return waiting_for_operator(at).filter(Q(deadline__lt=today), kind=Thread.Kind.ORDER)


def unacknowledged(records: QuerySet[RecordT], body: Organisation) -> QuerySet[RecordT]:
    """Those of the records that this body has not acknowledged."""
    key = Concat(Value(f"{records.model._meta.label_lower}:"), Cast(OuterRef("pk"), CharField()))
    marks = Thread._base_manager.filter(body=body, kind=Thread.Kind.ACKNOWLEDGEMENT, topic=key)
    return records.filter(~Exists(marks))


def attendances() -> QuerySet[Thread]:
    """Each names a test in `topic`, and in `due_on` the day on which the body will come."""
    return Thread.objects.filter(kind=Thread.Kind.ATTENDANCE).select_related("body")


def _at_a_site_of(body: Organisation | OuterRef) -> Exists:
    links = Thread.sites.through.objects.filter(thread=OuterRef("pk"))
    return Exists(links.filter(Q(site__institute=body) | Q(site__authority=body)))
