from typing import Any

from django.dispatch import receiver

from emfreg.accounts.models import User
from emfreg.approvals.models import Decision, Submission
from emfreg.approvals.signals import decision_changed
from emfreg.core.models import Fact
from emfreg.core.scoping import operator_scope
from emfreg.ledger.signals import fact_cancelled
from emfreg.workers.models import CycleAssignment, Qualification, Worker
from emfreg.workers.signals import conditions_changed, cycles_changed


@receiver(fact_cancelled)
def announce_cancellation(fact: Fact, by: User | None, **kwargs: Any) -> None:
    if isinstance(fact, Qualification):
        conditions_changed.send(Worker, workers=[fact.worker], since=fact.since, by=by)
    elif isinstance(fact, CycleAssignment):
        cycles_changed.send(Worker, workers=[fact.worker], since=fact.since, by=by)


@receiver(decision_changed)
def announce_new_rules(decision: Decision, by: User | None, **kwargs: Any) -> None:
    is_about_rules = decision.submission.kind == Submission.Kind.RULES
    if is_about_rules and decision.outcome == Decision.Outcome.APPROVED:
        with operator_scope(decision.operator_id):
            workers = list(Worker.objects.all())
            conditions_changed.send(Worker, workers=workers, since=decision.decided_on, by=by)
