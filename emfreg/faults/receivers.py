from typing import Any

from django.core.exceptions import ValidationError
from django.dispatch import receiver
from django.utils.translation import gettext

from emfreg.accounts.models import User
from emfreg.core.models import Fact
from emfreg.faults import services
from emfreg.faults.models import Removal, Step
from emfreg.ledger.signals import fact_cancelled
from emfreg.sources.models import SourceChange


@receiver(fact_cancelled)
def step_cancelled(fact: Fact, reason: str, by: User | None, **kwargs: Any) -> None:
    if isinstance(fact, Step):
        services.undo_step(fact, reason, by=by)


@receiver(fact_cancelled, sender=SourceChange)
def keep_the_repair_of_a_removal(fact: SourceChange, **kwargs: Any) -> None:
    if Removal.objects.filter(repair=fact).exists():
        raise ValidationError(
            gettext("This repair removed a fault. Cancel the removal on the fault's page instead.")
        )
