import copy
from collections.abc import Collection
from typing import Any, TypeVar

from django.core.exceptions import ValidationError
from django.core.files import File
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext

from emfreg.accounts import services as accounts
from emfreg.accounts.models import User
from emfreg.approvals import queries as approvals
from emfreg.approvals.models import OperatingRules
from emfreg.core import text
from emfreg.core.access import Role
from emfreg.core.models import Fact
from emfreg.documents import services as documents
from emfreg.documents.models import Attachment
from emfreg.ledger import services as ledger
from emfreg.rules.errors import InputError
from emfreg.workers import queries
from emfreg.workers.models import (
    Acquaintance,
    CycleAssignment,
    Qualification,
    RiskAssessment,
    WorkCycle,
    Worker,
)
from emfreg.workers.signals import conditions_changed, cycles_changed

FactT = TypeVar("FactT", bound=Fact)


@transaction.atomic
def save_worker(worker: Worker, *, by: User | None) -> Worker:
    ledger.save(worker, by=by)
    if worker.ended_on:
        accounts.end_worker_access(worker.operator, worker.pk, by=by)
    return worker


def invite_worker(worker: Worker, email: str, *, by: User | None) -> accounts.SentInvitation:
    if worker.ended_on:
        raise ValidationError(gettext("This worker's exposed work has ended."))
    return accounts.invite(worker.operator, email, Role.WORKER, worker_id=worker.pk, by=by)


@transaction.atomic
def qualify(
    workers: Collection[Worker],
    qualification: Qualification,
    scan: "File[Any] | None" = None,
    *,
    by: User | None,
) -> list[Qualification]:
    """Record the same fitness, instruction or acquaintance for each worker (§ 6)."""
    recorded = [_add_for(worker, qualification, by) for worker in workers]
    if scan:
        # Each gets a copy, so that one worker's record can be disposed of on its own.
        for each in recorded:
            documents.attach(each, scan, Attachment.Purpose.SCAN, by=by)
    conditions_changed.send(Worker, workers=workers, since=qualification.since, by=by)
    return recorded


@transaction.atomic
def confirm_reading(worker: Worker, rules: OperatingRules, *, by: User | None) -> None:
    """The worker's own word that they have read the rules in force."""
    ledger.lock(worker.operator_id)
    today = timezone.localdate()
    if rules not in approvals.rules_history([worker.operator_id]).all_in_force(today):
        raise ValidationError(gettext("This version of the rules is not in force."))
    if not queries.entry_conditions([worker.pk]).knows(worker.pk, rules, today):
        qualify([worker], Acquaintance(rules=rules, since=today), by=by)


def define_cycle(cycle: WorkCycle, *, by: User | None) -> WorkCycle:
    return ledger.add(cycle, by=by)


@transaction.atomic
def assign_cycle(
    workers: Collection[Worker], assignment: CycleAssignment, *, by: User | None
) -> list[CycleAssignment]:
    ledger.lock(next(iter(workers)).operator_id)
    calendars = queries.calendars(worker.pk for worker in workers)
    for worker in workers:
        try:
            calendars[worker.pk].check_change(assignment.since)
        except InputError as error:
            raise ValidationError({"since": f"{worker}: {text.message(error.message)}"}) from error
    assigned = [_add_for(worker, assignment, by) for worker in workers]
    cycles_changed.send(Worker, workers=workers, since=assignment.since, by=by)
    return assigned


@transaction.atomic
def record_risk_assessment(
    assessment: RiskAssessment, file: "File[Any] | None" = None, *, by: User | None
) -> RiskAssessment:
    ledger.add(assessment, by=by)
    if file:
        documents.attach(assessment, file, by=by)
    return assessment


def _add_for(worker: Worker, pattern: FactT, by: User | None) -> FactT:
    fact = copy.copy(pattern)
    fact.operator_id = worker.operator_id
    setattr(fact, fact.parent_field, worker)
    return ledger.add(fact, by=by)
