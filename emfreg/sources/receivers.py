from typing import Any

from django.dispatch import receiver

from emfreg.accounts.models import User
from emfreg.ledger.signals import fact_cancelled
from emfreg.sources import services
from emfreg.sources.models import SourceChange, SourceState


@receiver(fact_cancelled, sender=SourceState)
def state_cancelled(fact: SourceState, by: User | None, **kwargs: Any) -> None:
    # Without its first state a source counts differently before that moment too.
    was_first = not fact.source.states.filter(since__lte=fact.since).exists()
    since = None if was_first and not fact.source.in_use_since else fact.since
    services.announce_source(fact.source, since=since, by=by)


@receiver(fact_cancelled, sender=SourceChange)
def change_cancelled(fact: SourceChange, by: User | None, **kwargs: Any) -> None:
    services.announce_source(fact.source, since=fact.happened_at, by=by)
