from datetime import date
from typing import Any

from django.dispatch import receiver

from emfreg.accounts.models import User
from emfreg.approvals.models import Decision, Submission
from emfreg.exceedances import services
from emfreg.exceedances.models import Closure, Plan, Reconsideration, Report
from emfreg.exposure.signals import CycleChange, totals_changed, totals_replaced
from emfreg.ledger.models import Action, Entry
from emfreg.ledger.signals import entry_appended
from emfreg.sources.models import Place, Site

_BEHIND_A_COURSE = (Reconsideration, Report, Plan, Submission, Decision, Site, Place)


@receiver(totals_changed)
def reconsider(
    operator_id: int, changes: list[CycleChange], by: User | None, **kwargs: Any
) -> None:
    services.reconsider(operator_id, changes, by=by)


@receiver(totals_replaced)
def unmark_after_new_doses(worker_ids: list[int], since: date, **kwargs: Any) -> None:
    Closure._base_manager.filter(exceedance__worker__in=worker_ids, last_day__gte=since).delete()


@receiver(entry_appended)
def unmark_after_new_facts(sender: type, entry: Entry, **kwargs: Any) -> None:
    if sender in _BEHIND_A_COURSE or entry.action in (Action.CORRECTED, Action.CANCELLED):
        Closure._base_manager.filter(operator=entry.organisation_id).delete()
