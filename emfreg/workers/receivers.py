from datetime import date
from typing import Any

from django.dispatch import receiver

from emfreg.accounts.models import User
from emfreg.approvals.models import Decision, Submission
from emfreg.approvals.signals import decision_changed
from emfreg.core.models import Fact
from emfreg.core.scoping import operator_scope
from emfreg.ledger.signals import fact_cancelled
from emfreg.rules.clock import local_date
from emfreg.sources.models import SourceState
from emfreg.sources.signals import source_decommissioned
from emfreg.workers.models import CycleAssignment, Qualification, Worker
from emfreg.workers.signals import conditions_changed, cycles_changed


@receiver(fact_cancelled)
def announce_cancellation(fact: Fact, by: User | None, **kwargs: Any) -> None:
    if isinstance(fact, Qualification):
        conditions_changed.send(Worker, workers=[fact.worker], since=fact.since, by=by)
    elif isinstance(fact, CycleAssignment):
        cycles_changed.send(Worker, workers=[fact.worker], since=fact.since, by=by)
    elif isinstance(fact, SourceState) and fact.state == SourceState.State.DECOMMISSIONED:
        _announce_to_all(fact.operator_id, local_date(fact.since), by)


@receiver(source_decommissioned)
def announce_fewer_rules(state: SourceState, by: User | None, **kwargs: Any) -> None:
    _announce_to_all(state.operator_id, local_date(state.since), by)


@receiver(decision_changed)
def announce_new_rules(decision: Decision, by: User | None, **kwargs: Any) -> None:
    is_about_rules = decision.submission.kind == Submission.Kind.RULES
    if is_about_rules and decision.outcome == Decision.Outcome.APPROVED:
        _announce_to_all(decision.operator_id, decision.decided_on, by)


def _announce_to_all(operator_id: int, since: date, by: User | None) -> None:
    with operator_scope(operator_id):
        conditions_changed.send(Worker, workers=list(Worker.objects.all()), since=since, by=by)
