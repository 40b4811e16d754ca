"""What the operator's officers are told of people inside, each thing once."""

from collections.abc import Mapping
from datetime import date
from typing import Any

from django.db import transaction

from emfreg.core.scoping import operator_scope
from emfreg.door.admission import Admission
from emfreg.door.models import Alert, CheckIn
from emfreg.ledger import services as ledger
from emfreg.outbox import services as outbox


def ask_to_settle(entry: CheckIn) -> None:
    _tell_once(entry, Alert.Kind.UNSETTLED, None, {})


def warn_of_dose(admission: Admission) -> None:
    """Only the gravest that applies. The levels known so far count, provisional or not."""
    entry, balance, intensity = admission.inside_here, admission.balance, admission.levels.intensity
    if entry is None:
        return
    if admission.is_exceptional and balance.hours_left(intensity, exceptional=True) == 0:
        kind = Alert.Kind.TENFOLD
    elif balance.hours_left(intensity) == 0:
        kind = Alert.Kind.LIMIT
    elif balance.is_near_limit:
        kind = Alert.Kind.NEAR_LIMIT
    else:
        return
    _tell_once(entry, kind, balance.cycle.first_day, {"admission": admission})


def _tell_once(
    entry: CheckIn, kind: Alert.Kind, first_day: date | None, context: Mapping[str, Any]
) -> None:
    with operator_scope(entry.operator_id):
        told = Alert.objects.filter(kind=kind, first_day=first_day)
        # 80 % is news once a cycle. Being inside with no time left is news on every entry.
        if kind == Alert.Kind.NEAR_LIMIT:
            told = told.filter(check_in__worker=entry.worker_id)
        else:
            told = told.filter(check_in=entry)
        if told.exists():  # The usual case, which need not wait for the lock.
            return
        with transaction.atomic():
            ledger.lock(entry.operator_id)
            if told.exists():
                return
            Alert.objects.create(
                operator_id=entry.operator_id, check_in=entry, kind=kind, first_day=first_day
            )
            context = {**context, "entry": entry}
            outbox.notify(entry.operator, f"door/notices/{kind}", entry, context, by=None)
