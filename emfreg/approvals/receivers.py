from typing import Any

from django.dispatch import receiver

from emfreg.accounts.models import User
from emfreg.approvals.models import Decision
from emfreg.approvals.signals import decision_changed
from emfreg.ledger.signals import fact_cancelled


@receiver(fact_cancelled, sender=Decision)
def decision_cancelled(fact: Decision, by: User | None, **kwargs: Any) -> None:
    decision_changed.send(Decision, decision=fact, by=by)
