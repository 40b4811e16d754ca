from collections import defaultdict
from collections.abc import Iterable
from datetime import date

from django.db.models import Exists, OuterRef, Q, QuerySet, Subquery

from emfreg.approvals.models import Decision, Submission
from emfreg.core.access import Actor, Role
from emfreg.core.models import Record


def all_submissions() -> QuerySet[Submission]:
    submissions = Submission.objects.select_related("site__institute", "site__authority")
    return submissions.prefetch_related("decisions")


def submissions_by_key(records: Iterable[Record]) -> defaultdict[str, list[Submission]]:
    """Each record's submissions with their decisions, oldest first."""
    found = defaultdict(list)
    about = all_submissions().filter(topic__in=[record.key for record in records])
    for submission in about.order_by("pk"):
        found[submission.topic].append(submission)
    return found


def latest_submission(record: Record) -> Submission:
    return submissions_by_key([record])[record.key][-1]


def undecided(records: Iterable[Record]) -> list[Submission]:
    """The submissions about these records that still wait for their body."""
    by_key = submissions_by_key(records)
    return [each for found in by_key.values() for each in found if each.decision is None]


def approvals_of_submissions(records: Iterable[Record]) -> dict[str, list[date | None]]:
    """By the record's key, when each submission of it was approved, oldest submission first."""
    found: defaultdict[str, list[date | None]] = defaultdict(list)
    if not (keys := [record.key for record in records]):
        return found
    approvals = Decision.objects.filter(
        submission=OuterRef("pk"), outcome=Decision.Outcome.APPROVED
    )
    about = Submission.objects.filter(topic__in=keys).order_by("pk")
    for key, day in about.values_list("topic", Subquery(approvals.values("decided_on")[:1])):
        found[key].append(day)
    return found


def days_approved(records: Iterable[Record]) -> dict[str, date]:
    """By the key of each record that every body asked has approved, when the last of them did."""
    return {
        key: max(filter(None, days))
        for key, days in approvals_of_submissions(records).items()
        if all(days)
    }


def waiting_for(reviewer: Actor) -> QuerySet[Submission]:
    """What this reviewer can decide, oldest first."""
    is_rules, body = Q(kind=Submission.Kind.RULES), reviewer.organisation
    theirs = Q(pk=None)
    if Role.INSTITUTE in reviewer.roles:
        theirs |= is_rules & Q(site__institute=body)
    if Role.AUTHORITY in reviewer.roles:
        theirs |= ~is_rules & Q(site__authority=body)
    decided = Exists(Decision.objects.filter(submission=OuterRef("pk")))
    return all_submissions().filter(theirs, ~decided).select_related("operator").order_by("pk")
