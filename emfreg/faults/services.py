"""§ 5(3)(c): tell the authority at once, contain the fault, remove it, and say when."""

from collections.abc import Iterable
from datetime import date, datetime

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext

from emfreg.accounts.models import User
from emfreg.approvals import services as approvals
from emfreg.approvals.models import Submission
from emfreg.core.models import Fact
from emfreg.core.validators import refuse_earlier
from emfreg.faults import notices, queries
from emfreg.faults.course import REMOVED, REPORTED, UPDATED, Course
from emfreg.faults.models import (
    Fault,
    InterimMeasure,
    OutsideReport,
    Removal,
    RemovalDate,
    Step,
    Upgrade,
)
from emfreg.ledger import services as ledger
from emfreg.rules.clock import local_date
from emfreg.sources import queries as register
from emfreg.sources import services as sources
from emfreg.sources.models import Source, SourceChange, SourceState

State = SourceState.State
_STATE_UNDER: dict[str, str] = {
    InterimMeasure.Kind.STOP: State.OFF,
    InterimMeasure.Kind.REDUCE: State.REDUCED,
}


@transaction.atomic
def report_fault(
    fault: Fault,
    measure: InterimMeasure | None = None,
    due_on: date | None = None,
    *,
    by: User | None,
) -> Fault:
    """Record a fault; one that raises exposure goes to the state authority at once."""
    ledger.lock(fault.source.operator_id)
    fault.clean_fields(exclude=["operator"])
    if fault.raises_exposure:
        fault.state = _mark_faulty(fault, by=by)
    ledger.add(fault, by=by)
    if measure:
        measure.fault = fault
        _add_measure(measure, by=by)
    if due_on:
        ledger.add(RemovalDate(fault=fault, happened_at=fault.found_at, due_on=due_on), by=by)
    if fault.raises_exposure:
        _announce_levels(fault, by=by)
    notices.tell(fault, REPORTED, fault.found_at, by=by)
    return fault


@transaction.atomic
def upgrade_fault(upgrade: Upgrade, *, by: User | None) -> Upgrade:
    """The fault raised exposure all along, so levels are provisional from when it was found."""
    fault = upgrade.fault
    course = _lock_standing(fault)
    if course.raises_exposure:
        raise ValidationError(gettext("This fault is already known to raise exposure."))
    if course.removal is None or course.removal.happened_at > fault.found_at:
        upgrade.state = _mark_faulty(fault, by=by)
    ledger.add(upgrade, by=by)
    _announce_levels(fault, by=by)
    notices.tell(fault, REPORTED, upgrade.happened_at, by=by)
    return upgrade


@transaction.atomic
def send_report(fault: Fault, *, by: User | None) -> None:
    """For a fault found before the records began, which sent no notice by itself."""
    if not _lock_standing(fault).raises_exposure:
        raise ValidationError(gettext("Only a fault that raises exposure is reported."))
    notices.tell(fault, REPORTED, timezone.now(), by=by)


@transaction.atomic
def record_outside_report(report: OutsideReport, *, by: User | None) -> OutsideReport:
    _lock_standing(report.fault)
    return ledger.add(report, by=by)


@transaction.atomic
def take_measure(measure: InterimMeasure, *, by: User | None) -> InterimMeasure:
    _lock_open(measure.fault)
    _add_measure(measure, by=by)
    notices.tell(measure.fault, UPDATED, measure.happened_at, by=by)
    return measure


@transaction.atomic
def set_removal_date(removal_date: RemovalDate, *, by: User | None) -> RemovalDate:
    if current := _lock_open(removal_date.fault).removal_date:
        refuse_earlier("happened_at", removal_date.happened_at, current.happened_at)
        if not removal_date.note.strip():
            raise ValidationError({"note": gettext("Say why the date moves.")})
    ledger.add(removal_date, by=by)
    notices.tell(removal_date.fault, UPDATED, removal_date.happened_at, by=by)
    return removal_date


@transaction.atomic
def remove_fault(
    removal: Removal, state: str, power_w: float | None = None, *, by: User | None
) -> Removal:
    """The repair makes a test and a shielding check owed. `state` is how the source runs now."""
    fault, moment = removal.fault, removal.happened_at
    # An earlier removal would leave the source in the interim state for good.
    measures = _lock_open(fault).measures
    last = max((each.happened_at for each in measures), default=fault.found_at)
    refuse_earlier("happened_at", moment, last)
    if state != State.DECOMMISSIONED:
        repair = SourceChange(
            source=fault.source,
            kind=SourceChange.Kind.REPAIR,
            happened_at=moment,
            description=removal.note or fault.description,
        )
        removal.repair = sources.record_change(repair, by=by)
    if state == State.NORMAL and _has_another_fault(fault, moment):
        state = State.FAULTY
    removal.state = _set_state(fault.source, state, moment, power_w, by=by)
    ledger.add(removal, by=by)
    sources.announce_source(fault.source, since=moment, by=by)
    notices.tell(fault, REMOVED, moment, by=by)
    approvals.withdraw_waiting(measures, gettext("The fault has been removed."), by=by)
    return removal


@transaction.atomic
def withdraw_fault(
    fault: Fault, reason: str, *, keep_measures: bool = False, by: User | None
) -> None:
    """Take back a mistaken report. `keep_measures` keeps a stop that really took place."""
    course = _lock_open(fault)
    ledger.cancel(fault, reason, by=by)
    undone = [fault, course.upgrade, *([] if keep_measures else course.measures)]
    _cancel([entry.state for entry in undone if entry], reason, by=by)
    _announce_levels(fault, by=by)
    notices.take_back(fault, notices.WITHDRAWN, reason, by=by)
    approvals.withdraw_waiting(course.measures, reason, by=by)


def undo_step(step: Step, reason: str, *, by: User | None) -> None:
    """What a cancelled step did to the source is cancelled with it, and the authority is told."""
    _cancel([getattr(step, name, None) for name in ("state", "repair")], reason, by=by)
    approvals.withdraw_waiting([step], reason, by=by)
    if isinstance(step, Upgrade | Removal):
        _announce_levels(step.fault, by=by)
    if not isinstance(step, OutsideReport):
        notices.take_back(step.fault, notices.CORRECTED, reason, step, by=by)


def _standing(fault: Fault) -> Course:
    if not fault.stands:
        raise ValidationError(gettext("This report has been withdrawn."))
    return queries.course_of(fault)


def require_open(fault: Fault) -> Course:
    course = _standing(fault)
    if course.removal:
        raise ValidationError(gettext("This fault has already been removed."))
    return course


def _lock_standing(fault: Fault) -> Course:
    ledger.lock(fault.operator_id)
    return _standing(fault)


def _lock_open(fault: Fault) -> Course:
    ledger.lock(fault.operator_id)
    return require_open(fault)


def _add_measure(measure: InterimMeasure, *, by: User | None) -> None:
    measure.full_clean(exclude=["operator"])
    if state := _STATE_UNDER.get(measure.kind):
        measure.state = _set_state(
            measure.fault.source, state, measure.happened_at, measure.power_w, by=by
        )
    ledger.add(measure, by=by)
    source = measure.fault.source
    is_current = local_date(measure.happened_at) >= source.operator.records_from
    if measure.kind == InterimMeasure.Kind.PROTECT and is_current:
        approvals.submit(
            Submission.Kind.PROTECTION,
            measure,
            source.site,
            title=str(source),
            summary=f"{measure.fault.description}\n\n{measure.note}",
            by=by,
        )


def _mark_faulty(fault: Fault, *, by: User | None) -> SourceState | None:
    """A source that was off or at reduced power stays so."""
    before = register.state_at(fault.source, fault.found_at)
    if before is None or before.state != State.NORMAL:
        return None
    return _set_state(fault.source, State.FAULTY, fault.found_at, by=by)


def _set_state(
    source: Source, state: str, since: datetime, power_w: float | None = None, *, by: User | None
) -> SourceState | None:
    """A fault neither commissions a source nor brings one back."""
    before = register.state_at(source, since)
    if before.state == State.DECOMMISSIONED if before else state != State.DECOMMISSIONED:
        return None
    return sources.set_state(
        SourceState(source=source, state=state, since=since, power_w=power_w), by=by
    )


def _has_another_fault(fault: Fault, at: datetime) -> bool:
    others = queries.courses(fault.source.faults.exclude(pk=fault.pk), at)
    return any(course.raises_exposure and not course.removal for course in others)


def _cancel(facts: Iterable[Fact | None], reason: str, *, by: User | None) -> None:
    for fact in facts:
        if fact and fact.stands:
            ledger.cancel(fact, reason, by=by)


def _announce_levels(fault: Fault, *, by: User | None) -> None:
    sources.announce_source(fault.source, since=fault.found_at, by=by)
