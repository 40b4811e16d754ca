from typing import Any

from django.dispatch import receiver

from emfreg.accounts.models import User
from emfreg.exceedances import services
from emfreg.exposure.signals import CycleChange, totals_changed


@receiver(totals_changed)
def reconsider(
    operator_id: int, changes: list[CycleChange], by: User | None, **kwargs: Any
) -> None:
    services.reconsider(operator_id, changes, by=by)
