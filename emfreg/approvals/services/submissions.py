from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from typing import Any

from django.core.exceptions import ValidationError
from django.core.files import File
from django.db import transaction
from django.utils.translation import gettext

from emfreg.accounts import queries as accounts
from emfreg.accounts.models import User
from emfreg.approvals import queries
from emfreg.approvals.models import Decision, Submission
from emfreg.approvals.signals import decision_changed
from emfreg.core.models import Record
from emfreg.documents import services as documents
from emfreg.documents.models import Attachment
from emfreg.ledger import services as ledger
from emfreg.ledger.models import Action
from emfreg.outbox import services as outbox
from emfreg.sources.models import Site


@dataclass(frozen=True)
class Paper:
    """A decision that a body gave outside emfreg."""

    decided_on: date
    scan: "File[Any]"
    reference: str = ""
    outcome: str = Decision.Outcome.APPROVED


@transaction.atomic
def submit(
    kind: Submission.Kind,
    about: Record,
    site: Site,
    *,
    title: str = "",
    summary: str = "",
    paper: Paper | None = None,
    by: User | None,
) -> Submission:
    """Put a record to the site's body. With `paper` it has decided already, and is not told."""
    submission = Submission(
        kind=kind, site=site, title=(title or str(about))[:300], summary=summary
    )
    ledger.add(submission.concern(about), by=by, action=Action.SUBMITTED)
    if paper:
        record_paper(submission, paper, by=by)
    else:
        context = {"submission": submission}
        outbox.notify(submission.body, "approvals/notices/submitted", submission, context, by=by)
    return submission


@transaction.atomic
def decide(decision: Decision, *, by: User) -> Decision:
    """A reviewer of the competent body decides, but never on what they submitted themselves."""
    submission = decision.submission
    if not accounts.members(submission.body, frozenset({submission.office})).contains(by):
        raise ValidationError(gettext("Only %(body)s can decide this.") % {"body": submission.body})
    if by.pk == submission.entered_by_id:
        raise ValidationError(gettext("You submitted this, so a colleague must decide on it."))
    decision.organisation = submission.body
    _settle(decision, by)
    context = {"submission": submission, "decision": decision}
    outbox.notify(submission.operator, "approvals/notices/decided", submission, context, by=by)
    return decision


@transaction.atomic
def record_paper(submission: Submission, paper: Paper, *, by: User | None) -> Decision:
    decision = Decision(
        submission=submission,
        organisation=submission.body,
        outcome=paper.outcome,
        decided_on=paper.decided_on,
        reference=paper.reference,
        is_on_paper=True,
    )
    _settle(decision, by)
    documents.attach(decision, paper.scan, Attachment.Purpose.SCAN, by=by)
    return decision


@transaction.atomic
def withdraw(submission: Submission, reason: str, *, by: User | None) -> Decision:
    decision = Decision(
        submission=submission,
        organisation=submission.operator,
        outcome=Decision.Outcome.WITHDRAWN,
        comment=reason,
    )
    _settle(decision, by)
    context = {"submission": submission, "decision": decision}
    outbox.notify(submission.body, "approvals/notices/decided", submission, context, by=by)
    return decision


def withdraw_waiting(records: Iterable[Record], reason: str, *, by: User | None) -> None:
    """For records that events have overtaken, so that no reviewer decides in vain."""
    for submissions in queries.submissions_by_key(records).values():
        for submission in submissions:
            if submission.decision is None:
                withdraw(submission, reason, by=by)


def require_undecided(submission: Submission) -> None:
    if Decision.objects.filter(submission=submission).exists():
        raise ValidationError(gettext("This submission has already been decided or withdrawn."))


def _settle(decision: Decision, by: User | None) -> None:
    ledger.lock(decision.submission.operator_id)
    require_undecided(decision.submission)
    ledger.add(decision, by=by)
    decision_changed.send(Decision, decision=decision, by=by)
