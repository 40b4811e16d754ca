"""Going in and out. A stay is only ever made from times that someone vouches for."""

from datetime import datetime, timedelta

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext

from emfreg.accounts.models import User
from emfreg.core import text
from emfreg.core.scoping import operator_scope
from emfreg.door import alerts, queries
from emfreg.door.models import CheckIn
from emfreg.exposure.models import LONGEST_STAY, Stay
from emfreg.exposure.services import record_stay
from emfreg.ledger import services as ledger
from emfreg.sources.models import Place
from emfreg.workers.models import Worker

#: A check-in open this much longer than a shift is taken for a forgotten check-out.
OVERTIME = timedelta(hours=4)


@transaction.atomic
def check_in(
    worker: Worker, place: Place, exceptional_reason: str = "", *, by: User | None
) -> CheckIn:
    """Let a worker in if § 4 and § 6 allow it. One who is inside another place moves."""
    if worker.operator_id != place.operator_id:
        raise ValidationError(gettext("This belongs to another operator."))
    ledger.lock(place.operator_id)
    admission = queries.admission_of(worker, place)
    here = admission.inside_here
    if here and exceptional_reason in ("", here.exceptional_reason):
        return here
    if obstacles := admission.obstacles_for(exceptional=bool(exceptional_reason)):
        raise ValidationError([each.text for each in obstacles])

    now = _this_second()
    for earlier in admission.open_check_ins:
        if earlier.left_by is None:
            _leave(earlier, now, by=by)
    longest = min(timedelta(hours=place.operator.shift_hours) + OVERTIME, LONGEST_STAY)
    entry = CheckIn(
        operator_id=place.operator_id,
        worker=worker,
        place=place,
        start=now,
        overdue_at=now + longest,
        exceptional_reason=exceptional_reason,
    )
    return ledger.add(entry, by=by)


@transaction.atomic
def check_out(entry: CheckIn, *, by: User | None) -> CheckIn:
    """Make the stay (§ 6). Never refused: what cannot become a stay goes to the supervisor."""
    if _has_left(entry):
        return entry
    return _leave(entry, _this_second(), by=by)


@transaction.atomic
def report_left_earlier(entry: CheckIn, *, by: User | None) -> CheckIn:
    """The worker is no longer inside, but did not check out on leaving."""
    if _has_left(entry):
        return entry
    return _hand_over(entry, _this_second(), CheckIn.Trouble.LEFT_EARLIER, by=by)


@transaction.atomic
def settle(
    entry: CheckIn, start: datetime, end: datetime, note: str = "", *, by: User | None
) -> CheckIn:
    """Close a check-in with the times that the supervisor found out."""
    _refuse_closed(entry)
    if entry.left_by and end > entry.left_by:
        cause = gettext("The worker was out by %(time)s.") % {"time": text.moment(entry.left_by)}
        raise ValidationError({"end": cause})
    if end <= entry.start:
        raise ValidationError({"end": gettext("The end must be after the check-in.")})
    entry.note = note
    entry.stay = _record(entry, start, end, by=by)
    return _close(entry, by=by)


@transaction.atomic
def settle_without_stay(entry: CheckIn, note: str, *, by: User | None) -> CheckIn:
    """No stay took place, or it is in the log already."""
    _refuse_closed(entry)
    if not note.strip():
        raise ValidationError({"note": gettext("Give a reason.")})
    entry.note = note
    return _close(entry, by=by)


def _this_second() -> datetime:
    return timezone.now().replace(microsecond=0)


def _reread(entry: CheckIn) -> None:
    ledger.lock(entry.operator_id)
    entry.refresh_from_db()


def _has_left(entry: CheckIn) -> bool:
    _reread(entry)
    return bool(entry.left_by or entry.closed_at)


def _refuse_closed(entry: CheckIn) -> None:
    _reread(entry)
    require_open(entry)


def require_open(entry: CheckIn) -> None:
    if entry.closed_at:
        raise ValidationError(gettext("This check-in is already closed."))


def _leave(entry: CheckIn, now: datetime, *, by: User | None) -> CheckIn:
    if now >= entry.overdue_at:
        return _hand_over(entry, now, CheckIn.Trouble.FORGOTTEN, by=by)
    if now > entry.start:
        try:
            entry.stay = _record(entry, entry.start, now, by=by)
        except ValidationError:
            return _hand_over(entry, now, CheckIn.Trouble.OVERLAP, by=by)
    entry.left_by = now
    return _close(entry, by=by)


def _record(entry: CheckIn, start: datetime, end: datetime, *, by: User | None) -> Stay:
    stay = Stay(
        worker=entry.worker,
        place=entry.place,
        start=start,
        end=end,
        exceptional_reason=entry.exceptional_reason,
        note=entry.note,
        origin=Stay.Origin.CHECK_IN,
    )
    with operator_scope(entry.operator_id):
        return record_stay(stay, by=by)


def _close(entry: CheckIn, *, by: User | None) -> CheckIn:
    entry.closed_at = timezone.now()
    return ledger.change(entry, by=by)


def _hand_over(
    entry: CheckIn, now: datetime, trouble: CheckIn.Trouble, *, by: User | None
) -> CheckIn:
    entry.left_by, entry.trouble, entry.overdue_at = now, trouble, min(now, entry.overdue_at)
    ledger.change(entry, by=by)
    alerts.ask_to_settle(entry)
    return entry
